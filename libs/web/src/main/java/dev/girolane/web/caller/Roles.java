package dev.girolane.web.caller;

import dev.girolane.events.account.Role;
import java.util.Set;

/** The scopes of each role. Everyone reads everything; a scope that writes and is not listed here is the owner's alone. */
public final class Roles {
    /** For what a person does to their own sign-in. */
    public static final String OWN_PROFILE = "profile.write";

    private static final Set<String> DEVELOPER = Set.of(
            Caller.EVERY_READ_SCOPE,
            "api_keys.write",
            "oauth_clients.write",
            "webhooks.write",
            "messages.write",
            "sandbox.write",
            "payments.write",
            "schedules.write",
            "orders.write",
            "verifications.write",
            "catalogue.write",
            "promotion_codes.write",
            "partner.checkout.preview",
            "partner.checkout.write",
            "partner.checkout.cancel",
            "paymentinitiation",
            "accountinformation");
    private static final Set<String> FINANCE = Set.of(
            Caller.EVERY_READ_SCOPE,
            "payments.write",
            "refunds.write",
            "payouts.write",
            "payout_accounts.write",
            "schedules.write",
            "orders.write",
            "verifications.write",
            "catalogue.write",
            "statements.write",
            "unmatched_entries.write",
            "outbound_batches.write",
            "sandbox.write");

    private Roles() {}

    /** What the role may do in the account. */
    public static Set<String> scopesOf(Role role) {
        return switch (role) {
            case OWNER -> Set.of(Caller.EVERY_SCOPE);
            case DEVELOPER -> DEVELOPER;
            case FINANCE -> FINANCE;
            case VIEWER -> Set.of(Caller.EVERY_READ_SCOPE);
        };
    }

    static boolean allows(Role role, String scope) {
        return role == Role.OWNER
                || scope.equals(OWN_PROFILE)
                || scope.equals("openid")
                || Caller.covers(scopesOf(role), scope);
    }
}
