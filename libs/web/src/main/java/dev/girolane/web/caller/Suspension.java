package dev.girolane.web.caller;

import java.util.Set;
import java.util.regex.Pattern;

/** What the operator cannot do for a suspended account: anything that asks something new of its payers. */
final class Suspension {
    private static final String PAYMENTS = "payments.write";

    /** A route with one of these scopes is barred unless it reads or ends something, so a new route is barred too. */
    private static final Set<String> REACHES_PAYERS = Set.of(
            PAYMENTS,
            "schedules.write",
            "orders.write",
            "verifications.write",
            "promotion_codes.write",
            "partner.checkout.write",
            "partner.checkout.preview",
            "paymentinitiation",
            "accountinformation");

    private static final Pattern ENDS_SOMETHING = Pattern.compile(".*/(cancel|cancellations|pause)/?");

    private Suspension() {}

    static boolean bars(String scope, String method, String path) {
        // Dapit's API also creates payments with a GET.
        boolean reads = method.equals("GET") && !scope.equals(PAYMENTS);
        boolean ends = method.equals("DELETE") || ENDS_SOMETHING.matcher(path).matches();
        return REACHES_PAYERS.contains(scope) && !reads && !ends;
    }
}
