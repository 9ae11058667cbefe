package dev.girolane.gateway.route;

import java.time.Duration;
import java.util.Set;

/**
 * How much a route takes, and how long its service may be silent.
 *
 * @param streamed whether the body is passed on as it arrives, rather than read whole first
 */
public record Limits(int bodyMebibytes, Duration silence, boolean streamed) {
    public static final Limits USUAL = new Limits(1, Duration.ofSeconds(30), false);
    private static final Limits STATEMENT_FILE = new Limits(256, Duration.ofMinutes(20), true);

    private static final Limits LIST_FILE = new Limits(64, Duration.ofMinutes(20), true);
    /** A segment alone may have 1 MiB. */
    private static final Limits EBICS_MESSAGE = new Limits(2, Duration.ofMinutes(2), false);

    private static final Limits WITHDRAWAL = new Limits(1, Duration.ofMinutes(20), false);
    private static final Set<String> TAKE_FILES = Set.of(
            "/v1/statements",
            "/v1/statement-tables",
            "/portal/statements",
            "/v1/debit-batches/status-reports",
            "/portal/debits/batches/reports");

    private static final Set<String> TAKE_LISTS = Set.of(
            "/v1/customer-imports", "/v1/schedule-imports", "/portal/customers/import", "/portal/schedules/import");

    public static Limits of(String method, String path) {
        if (method.equals("POST") && TAKE_LISTS.contains(path)) {
            return LIST_FILE;
        }
        if (method.equals("POST") && TAKE_FILES.contains(path)) {
            return STATEMENT_FILE;
        }
        if (path.equals("/sandbox/bank/ebics")) {
            return EBICS_MESSAGE;
        }
        return path.startsWith("/v1/statements/") || path.startsWith("/portal/statements/") ? WITHDRAWAL : USUAL;
    }

    public long bodyBytes() {
        return bodyMebibytes * 1024L * 1024;
    }
}
