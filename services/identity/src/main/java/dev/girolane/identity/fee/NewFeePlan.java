package dev.girolane.identity.fee;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.account.FeePlan;
import dev.girolane.money.Money;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A plan's name, and its rate for each currency. */
public record NewFeePlan(
        @NotBlank @Size(max = 140) String name,
        @NotNull @Size(max = 200) List<@NotNull @Valid NewRate> rates) implements RequestBody {

    /** A part that is left out is zero. */
    public record NewRate(
            @Schema(description = "Left out, the rate is for every currency that has none of its own.") @Nullable
            Currency currency,

            @Nullable @PositiveOrZero @Max(Money.MAX_PAYMENT_MINOR_UNITS)
            Long paymentFixed,

            @Nullable @PositiveOrZero @Max(10_000) Integer paymentBasisPoints,

            @Nullable @PositiveOrZero @Max(Money.MAX_PAYMENT_MINOR_UNITS)
            Long refundFixed,

            @Nullable @PositiveOrZero @Max(10_000) Integer commissionBasisPoints) {}

    FeePlan fees() {
        if (rates.stream()
                        .map(rate -> Optional.ofNullable(rate.currency()))
                        .distinct()
                        .count()
                < rates.size()) {
            throw Problem.invalid("rates", "must have at most one rate for each currency, and one with none");
        }
        return new FeePlan(rates.stream()
                .map(rate -> new FeePlan.Rate(
                        rate.currency(),
                        requireNonNullElse(rate.paymentFixed(), 0L),
                        requireNonNullElse(rate.paymentBasisPoints(), 0),
                        requireNonNullElse(rate.refundFixed(), 0L),
                        requireNonNullElse(rate.commissionBasisPoints(), 0)))
                .toList());
    }
}
