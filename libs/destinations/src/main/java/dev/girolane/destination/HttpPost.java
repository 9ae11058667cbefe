package dev.girolane.destination;

import java.net.URI;
import java.time.Duration;
import java.util.Map;

/** @param timeLimit for all of it, from the lookup to the end of the answer */
public record HttpPost(URI url, Map<String, String> headers, String body, Duration timeLimit) {
    @Override
    public String toString() {
        return "HttpPost[" + url.getHost() + "]";
    }
}
