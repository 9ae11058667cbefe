package dev.girolane.bank.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One request to a bank.
 *
 * @param headers by their names in lower case
 */
public record BankRequest(String method, URI url, Map<String, String> headers, String body) {
    public static BankRequest of(String method, URI url) {
        return new BankRequest(method, url, Map.of("accept", "application/json"), "");
    }

    public BankRequest with(String name, @Nullable String value) {
        if (value == null) {
            return this;
        }
        Map<String, String> more = new LinkedHashMap<>(headers);
        more.put(name.toLowerCase(Locale.ROOT), value);
        return new BankRequest(method, url, more, body);
    }

    public BankRequest with(Map<String, String> more) {
        BankRequest request = this;
        for (Map.Entry<String, String> header : more.entrySet()) {
            request = request.with(header.getKey(), header.getValue());
        }
        return request;
    }

    public BankRequest json(String json) {
        return new BankRequest(method, url, headers, json).with("Content-Type", "application/json");
    }

    public BankRequest form(Map<String, String> fields) {
        return new BankRequest(method, url, headers, encoded(fields))
                .with("Content-Type", "application/x-www-form-urlencoded");
    }

    /** The path and the query. */
    public String target() {
        return url.getRawPath() + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery());
    }

    /** As a query or a form, sorted by name. */
    public static String encoded(Map<String, String> fields) {
        return new TreeMap<>(fields)
                .entrySet().stream()
                        .map(field -> field.getKey() + "="
                                + URLEncoder.encode(field.getValue(), UTF_8).replace("+", "%20"))
                        .collect(Collectors.joining("&"));
    }

    @Override
    public String toString() {
        return "BankRequest[" + method + "]";
    }
}
