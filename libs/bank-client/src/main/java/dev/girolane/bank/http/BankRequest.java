package dev.girolane.bank.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One request to a bank.
 *
 * @param headers by their names in lower case
 */
public record BankRequest(String method, URI url, Map<String, String> headers, String body) {
    // Not RFC_1123_DATE_TIME, which writes the day with one digit.
    public static final DateTimeFormatter HTTP_DATE = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM uuuu HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);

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

    public BankRequest bearing(@Nullable String token) {
        return with("Authorization", token == null ? null : "Bearer " + token);
    }

    public BankRequest json(String json) {
        return new BankRequest(method, url, headers, json).with("Content-Type", "application/json");
    }

    public BankRequest form(Map<String, String> fields) {
        return new BankRequest(method, url, headers, encoded(fields))
                .with("Content-Type", "application/x-www-form-urlencoded");
    }

    /** Returns the path and the query. */
    public String target() {
        return url.getRawPath() + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery());
    }

    /** Encodes fields as a query or a form, sorted by name. */
    public static String encoded(Map<String, String> fields) {
        return new TreeMap<>(fields)
                .entrySet().stream()
                        .map(field -> field.getKey() + "=" + escape(field.getValue()))
                        .collect(Collectors.joining("&"));
    }

    /** Makes a value safe to stand in a path or a query. */
    public static String escape(String value) {
        return URLEncoder.encode(value, UTF_8).replace("+", "%20");
    }

    /** Returns the request id that goes with every try of one operation, so that a bank can tell a repeat. */
    public static UUID idOf(String operation) {
        return UUID.nameUUIDFromBytes(operation.getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return "BankRequest[" + method + "]";
    }
}
