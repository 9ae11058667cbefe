package dev.girolane.identity.user;

import dev.girolane.events.account.Role;
import dev.girolane.events.id.AccountId;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "User")
public record UserView(
        String id,
        AccountId accountId,
        String email,
        @Nullable String name,
        Role role,
        User.Status status,
        boolean totpEnabled,
        Instant createdAt,
        @Nullable Instant lastSignInAt,
        int recoveryCodesLeft,

        @Schema(
                description =
                        "A key let them in, so until then they cannot change payout accounts, unless an owner confirms them.")
        @Nullable
        Instant unconfirmedUntil) {
    @Override
    public String toString() {
        return "User[" + id + "]";
    }
}
