package dev.girolane.model.account;

import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What an account pays. A currency that no rate covers is free. */
@Schema(name = "Fees")
public record FeePlan(List<Rate> rates) {
    public static final FeePlan FREE = new FeePlan(List.of());

    @Schema(name = "FeeRate")
    public record Rate(
            @Schema(description = "Left out, the rate is for every currency that has none of its own.") @Nullable
            Currency currency,

            @Schema(description = "For each payment, in minor units.")
            long paymentFixed,

            @Schema(description = "Of each payment's amount: 100 is 1%.")
            int paymentBasisPoints,

            @Schema(description = "For each refund, in minor units.")
            long refundFixed,

            @Schema(description = "The share of each payment's fee that goes to the merchant's reseller.")
            int commissionBasisPoints) {}

    public Rate rateFor(Currency currency) {
        return rates.stream()
                .filter(rate -> currency.equals(rate.currency()))
                .findFirst()
                .or(() -> rates.stream().filter(rate -> rate.currency() == null).findFirst())
                .orElseGet(() -> new Rate(null, 0, 0, 0, 0));
    }
}
