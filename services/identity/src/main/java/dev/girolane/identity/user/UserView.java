package dev.girolane.identity.user;

import dev.girolane.identity.mail.MailLanguage;
import dev.girolane.model.account.Role;
import dev.girolane.model.id.AccountId;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

@Schema(name = "User")
@Builder(style = BuilderStyle.STAGED)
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
        Instant unconfirmedUntil,

        @Schema(
                description =
                        "The merchant's reseller invited them, itself or through other users, and the operator has not confirmed them.")
        boolean invitedByReseller,

        @Schema(description = "Of the e-mails that they get.")
        MailLanguage language) {
    @Override
    public String toString() {
        return "User[" + id + "]";
    }
}
