package dev.girolane.model.account;

import dev.girolane.model.id.AccountId;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** An account, as the API and the accounts topic show it. */
@Schema(name = "Account")
@Builder(style = BuilderStyle.STAGED)
public record AccountView(
        AccountId id,

        @Schema(description = "Counts up from 1 among accounts of the same type.")
        long number,

        long version,
        AccountType type,
        String name,
        @Nullable AccountId resellerId,
        AccountStatus status,
        KybStatus kybStatus,
        @Schema(description = "Requests a second.") int rateLimit,
        Instant createdAt,

        @Schema(description = "With none, the account pays no fees.") @Nullable
        FeePlanId feePlanId,

        AccountTerms.PayoutSchedule payoutSchedule,
        List<Reserve> reserves,
        AccountTerms.FundsDestination fundsDestination,

        @Schema(description = "Whether a reseller may use the partner checkout API.")
        boolean partnerCheckout,

        @Schema(
                description =
                        "The largest share of a payment that a reseller's application fee may be. With none, there is no cap.")
        @Nullable
        Integer applicationFeeCapBasisPoints) {

    /** What payouts must leave in the balance, in minor units. */
    public record Reserve(Currency currency, long amount) {}

    /** An account on the terms that it opens with. */
    public AccountView(
            AccountId id,
            long number,
            long version,
            AccountType type,
            String name,
            @Nullable AccountId resellerId,
            AccountStatus status,
            KybStatus kybStatus,
            int rateLimit,
            Instant createdAt) {
        this(
                id,
                number,
                version,
                type,
                name,
                resellerId,
                status,
                kybStatus,
                rateLimit,
                createdAt,
                null,
                AccountTerms.PayoutSchedule.MANUAL,
                List.of(),
                AccountTerms.FundsDestination.PLATFORM,
                false,
                null);
    }
}
