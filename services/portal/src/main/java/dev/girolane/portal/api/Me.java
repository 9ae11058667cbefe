package dev.girolane.portal.api;

import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.KybStatus;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whose the token is, and the account that it is working in. */
public record Me(
        List<String> scopes,
        String accountId,
        AccountType accountType,
        String accountName,
        User user,
        AccountStatus accountStatus,
        KybStatus kybStatus,
        boolean byReseller,
        boolean everApproved,
        @Nullable Instant freshUntil) {
    /** What a reseller has no say in once its merchant has been approved. */
    private static final Set<String> THE_MERCHANTS_OWN = Set.of(
            "accounts.write",
            "users.write",
            "api_keys.write",
            "oauth_clients.write",
            "payout_accounts.write",
            "collection_accounts.write",
            "banks.write",
            "statements.write",
            "unmatched_entries.write",
            "outbound_batches.write",
            "debit_batches.write",
            "webhooks.write",
            "messages.write");

    public record User(
            String id,
            String accountId,
            String email,
            @Nullable String name,
            String role,
            String status,
            boolean totpEnabled,
            @Nullable Instant lastSignInAt,
            int recoveryCodesLeft,
            @Nullable Instant unconfirmedUntil,
            boolean invitedByReseller) {
        public String shownName() {
            return name == null || name.isBlank() ? email : name;
        }

        public boolean isActiveOwner() {
            return role.equals("owner") && status.equals("active");
        }

        public boolean waitsAt(Instant now) {
            return unconfirmedUntil != null && unconfirmedUntil.isAfter(now);
        }
    }

    /** Only decides what is offered: the API decides what is done. */
    public boolean may(String scope) {
        return scope.equals("profile.write") || (holds(scope) && !(isShutOut() && THE_MERCHANTS_OWN.contains(scope)));
    }

    /** Whether a reseller is working in a merchant that now runs itself. */
    public boolean isShutOut() {
        return byReseller && everApproved;
    }

    /** Nobody gets the secret of a key or a client that may do more than they may. */
    public boolean holdsAll(List<String> others) {
        return others.stream().allMatch(this::holds);
    }

    private boolean holds(String scope) {
        return scopes.contains("*") || scopes.contains(scope) || (scope.endsWith(".read") && scopes.contains("*.read"));
    }
}
