package dev.girolane.identity.terms;

import dev.girolane.model.PostalAddress;
import dev.girolane.model.id.AccountId;
import dev.girolane.money.Bic;
import java.time.Instant;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "PayoutAccount")
public record PayoutAccountView(
        String id,
        AccountId accountId,
        Currency currency,

        @Schema(description = "A sandbox credential sees only its country and last four characters.")
        String iban,

        @Nullable Bic bic,
        String holder,
        @Nullable PostalAddress address,
        PayoutAccount.Status status,
        Instant createdAt,
        @Nullable Instant verifiedAt) {}
