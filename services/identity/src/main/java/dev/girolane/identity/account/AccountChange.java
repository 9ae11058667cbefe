package dev.girolane.identity.account;

import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.FeePlanId;
import dev.girolane.model.account.KybStatus;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jspecify.annotations.Nullable;

/** What to change. A field that is left out stays as it is. */
@Builder // Not staged: Bean Validation refuses the constraints that would be copied to the stages.
public record AccountChange(
        @Schema(description = "The operator's to change once KYB is approved.")
        @Nullable
        @Size(min = 1, max = 140)
        @Pattern(regexp = "(?s).*\\S.*", message = "must not be blank")
        String name,

        @Nullable AccountStatus status,
        @Nullable KybStatus kybStatus,
        @Nullable @Positive @Max(1_000_000) Integer rateLimit,
        @Nullable FeePlanId feePlanId,

        @Schema(description = "The account's own to change.")
        AccountTerms.@Nullable PayoutSchedule payoutSchedule,

        @Schema(description = "Replaces them all.") @Nullable @Size(max = 200)
        List<@NotNull @Valid NewReserve> reserves,

        @Schema(description = "For a reseller's merchant. The reseller's to change until KYB is approved.")
        AccountTerms.@Nullable FundsDestination fundsDestination,

        @Nullable Boolean partnerCheckout,

        @Schema(description = "For a reseller. Unlike the other fields, null counts: it lifts the cap.")
        @Nullable
        @PositiveOrZero
        @Max(10_000)
        Integer applicationFeeCapBasisPoints)
        implements RequestBody {

    public record NewReserve(
            @NotNull Currency currency,

            @NotNull @PositiveOrZero @Max(1_000_000_000_000_000L)
            Long amount) {}

    static AccountChange to(AccountStatus status) {
        return AccountChangeBuilder.accountChange().status(status).build();
    }

    public static AccountChange to(KybStatus status) {
        return AccountChangeBuilder.accountChange().kybStatus(status).build();
    }

    boolean needsOperator() {
        return Stream.of(
                        status,
                        kybStatus,
                        rateLimit,
                        feePlanId,
                        reserves,
                        partnerCheckout,
                        applicationFeeCapBasisPoints)
                .anyMatch(Objects::nonNull);
    }
}
