package dev.girolane.webhooks.format;

import java.util.HashMap;
import java.util.Map;

/** A request's headers and body, ready to be sent. */
public record Signed(Map<String, String> headers, String body) {
    static Signed json(Map<String, String> headers, String body) {
        return as("application/json", headers, body);
    }

    static Signed as(String contentType, Map<String, String> headers, String body) {
        Map<String, String> all = new HashMap<>(headers);
        all.put("Content-Type", contentType);
        return new Signed(all, body);
    }
}
