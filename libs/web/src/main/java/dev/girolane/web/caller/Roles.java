package dev.girolane.web.caller;

import dev.girolane.events.account.Role;
import java.util.Set;

/** The scopes of each role. Everyone reads everything; a scope that writes and is not listed here is the owner's alone. */
public final class Roles {
    /** For what a person does to their own sign-in. */
    public static final String OWN_PROFILE = "profile.write";

    private static final Set<String> DEVELOPER = Set.of(
            "api_keys.write",
            "oauth_clients.write",
            "webhooks.write",
            "sandbox.write",
            "payments.write",
            "schedules.write",
            "orders.write",
            "verifications.write",
            "paymentinitiation",
            "accountinformation");
    private static final Set<String> FINANCE = Set.of(
            "payments.write",
            "refunds.write",
            "payouts.write",
            "payout_accounts.write",
            "schedules.write",
            "orders.write",
            "verifications.write",
            "statements.write",
            "reconciliation.write",
            "sandbox.write");

    private Roles() {}

    public static boolean allows(Role role, String scope) {
        boolean everyones = scope.endsWith(".read") || scope.equals(OWN_PROFILE);
        return switch (role) {
            case OWNER -> true;
            case DEVELOPER -> everyones || DEVELOPER.contains(scope);
            case FINANCE -> everyones || FINANCE.contains(scope);
            case VIEWER -> everyones;
        };
    }
}
