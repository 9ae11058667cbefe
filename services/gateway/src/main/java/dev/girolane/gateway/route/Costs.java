package dev.girolane.gateway.route;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Knows the requests that hold a database connection for long, wait for a lock, or draw a picture. */
public final class Costs {
    private static final Pattern ALWAYS = Pattern.compile(
            "/v1/(reports|ledger-entries|balances|reconciliation|statement-previews|unmatched-entries)(/.*)?"
                    + "|/v1/collection-accounts/[^/]+/diagnosis/?|/v1/payouts/[^/]+/items/?"
                    + "|/v1/banks/[^/]+/(logo|icon)/?|/checkout/[^/]+/qr-bill\\.pdf/?"
                    + "|/v1/mandates/[^/]+/pdf/?|/mandates/.+/mandate\\.pdf/?|/v1/debit-batches/[^/]+/file/?");

    private static final Pattern WHEN_WRITTEN = Pattern.compile(
            "/v1/(refunds|payouts|outbound-batches|debit-batches|journal-entries|erasures|statements|collection-accounts|bank-lists|watch-list)(/.*)?"
                    + "|/v1/payments/[^/]+/(accept|cancel)/?|/v1/webhook-endpoints/[^/]+/replay/?");

    private static final Pattern SEARCH = Pattern.compile("(^|&)search=[^&]");

    private Costs() {}

    public static boolean isExpensive(String method, String path, @Nullable String query) {
        if (ALWAYS.matcher(path).matches()) {
            return true;
        }
        boolean reads = method.equals("GET") || method.equals("HEAD");
        return reads
                ? query != null
                        && path.startsWith("/v1/")
                        && SEARCH.matcher(query).find()
                : WHEN_WRITTEN.matcher(path).matches();
    }
}
