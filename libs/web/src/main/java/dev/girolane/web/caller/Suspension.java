package dev.girolane.web.caller;

import java.util.Set;
import java.util.regex.Pattern;

/** What the operator cannot do for a suspended account: anything that asks something new of its payers. */
final class Suspension {

    /** A route with one of these scopes is barred unless it reads or ends something, so a new route is barred too. */
    private static final Set<Scope> REACHES_PAYERS = Set.of(
            Scope.PAYMENTS_WRITE,
            Scope.SCHEDULES_WRITE,
            Scope.ORDERS_WRITE,
            Scope.VERIFICATIONS_WRITE,
            Scope.PROMOTION_CODES_WRITE,
            Scope.PARTNER_CHECKOUT_WRITE,
            Scope.PARTNER_CHECKOUT_PREVIEW,
            Scope.PAYMENTINITIATION,
            Scope.ACCOUNTINFORMATION);

    private static final Pattern ENDS_SOMETHING = Pattern.compile(".*/(cancel|cancellations|pause)/?");

    private Suspension() {}

    static boolean bars(Scope scope, String method, String path) {
        // Dapit's API also creates payments with a GET.
        boolean reads = method.equals("GET") && scope != Scope.PAYMENTS_WRITE;
        boolean ends = method.equals("DELETE") || ENDS_SOMETHING.matcher(path).matches();
        return REACHES_PAYERS.contains(scope) && !reads && !ends;
    }
}
