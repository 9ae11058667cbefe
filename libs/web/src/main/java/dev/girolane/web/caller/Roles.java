package dev.girolane.web.caller;

import dev.girolane.model.account.Role;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The scopes of each role. Everyone reads everything; a scope that writes and is not listed here is the owner's alone. */
public final class Roles {
    private static final Set<String> DEVELOPER = readingAnd(
            Scope.API_KEYS_WRITE,
            Scope.OAUTH_CLIENTS_WRITE,
            Scope.WEBHOOKS_WRITE,
            Scope.MESSAGES_WRITE,
            Scope.SANDBOX_WRITE,
            Scope.PAYMENTS_WRITE,
            Scope.CUSTOMERS_WRITE,
            Scope.MANDATES_WRITE,
            Scope.SCHEDULES_WRITE,
            Scope.ORDERS_WRITE,
            Scope.VERIFICATIONS_WRITE,
            Scope.CATALOGUE_WRITE,
            Scope.PROMOTION_CODES_WRITE,
            Scope.PARTNER_CHECKOUT_PREVIEW,
            Scope.PARTNER_CHECKOUT_WRITE,
            Scope.PARTNER_CHECKOUT_CANCEL,
            Scope.PAYMENTINITIATION,
            Scope.ACCOUNTINFORMATION);
    private static final Set<String> FINANCE = readingAnd(
            Scope.PAYMENTS_WRITE,
            Scope.REFUNDS_WRITE,
            Scope.CUSTOMERS_WRITE,
            Scope.PAYOUTS_WRITE,
            Scope.PAYOUT_ACCOUNTS_WRITE,
            Scope.SCHEDULES_WRITE,
            Scope.ORDERS_WRITE,
            Scope.VERIFICATIONS_WRITE,
            Scope.CATALOGUE_WRITE,
            Scope.STATEMENTS_WRITE,
            Scope.UNMATCHED_ENTRIES_WRITE,
            Scope.OUTBOUND_BATCHES_WRITE,
            Scope.MANDATES_WRITE,
            Scope.DEBIT_BATCHES_WRITE,
            Scope.SANDBOX_WRITE);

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
                || scope.equals(Scope.PROFILE_WRITE.wireName())
                || scope.equals(Scope.OPENID.wireName())
                || Caller.covers(scopesOf(role), scope);
    }

    private static Set<String> readingAnd(Scope... more) {
        return Stream.concat(Stream.of(Caller.EVERY_READ_SCOPE), Stream.of(more).map(Scope::wireName))
                .collect(Collectors.toUnmodifiableSet());
    }
}
