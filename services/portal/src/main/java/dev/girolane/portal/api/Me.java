package dev.girolane.portal.api;

import dev.girolane.model.account.AccountType;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whose the token is, and the account that it is working in. */
public record Me(List<String> scopes, String accountId, AccountType accountType, String accountName, User user) {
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
            @Nullable Instant unconfirmedUntil) {
        public boolean waitsAt(Instant now) {
            return unconfirmedUntil != null && unconfirmedUntil.isAfter(now);
        }
    }

    /** Only decides what is offered: the API decides what is done. */
    public boolean may(String scope) {
        return scopes.contains("*") || scopes.contains(scope) || scope.equals("profile.write");
    }
}
