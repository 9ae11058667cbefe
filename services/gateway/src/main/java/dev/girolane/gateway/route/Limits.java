package dev.girolane.gateway.route;

import java.time.Duration;

/**
 * How much a route takes, and how long its service may be silent.
 *
 * @param streamed whether the body is passed on as it arrives, rather than read whole first
 */
public record Limits(int bodyMebibytes, Duration silence, boolean streamed) {
    public static final Limits USUAL = new Limits(1, Duration.ofSeconds(30), false);
    private static final Limits STATEMENT_FILE = new Limits(256, Duration.ofMinutes(20), true);

    public static Limits of(String method, String path) {
        return method.equals("POST") && (path.equals("/v1/statements") || path.equals("/portal/statements"))
                ? STATEMENT_FILE
                : USUAL;
    }

    public long bodyBytes() {
        return bodyMebibytes * 1024L * 1024;
    }
}
