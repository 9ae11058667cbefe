package dev.girolane.collections.outbound.refund;

import dev.girolane.model.id.PaymentId;
import dev.girolane.money.Money;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record NewRefund(
        @NotNull PaymentId paymentId,

        @Schema(description = "All that is left by default.") @Nullable @Positive @Max(Money.MAX_PAYMENT_MINOR_UNITS)
        Long amount,

        @Nullable @Size(max = 1000) String reason,

        @Schema(description = "By default the account that paid most of what is left.") @Nullable @Valid
        NewDestination destination,

        @Nullable @Size(max = 50, message = "must have at most 50 keys")
        Map<
                        @Size(min = 1, max = 40, message = "must have a key of 1 to 40 characters") String,
                        @NotNull @Size(max = 500) String>
                metadata,

        @Schema(
                description =
                        "Sends the payment's `amount_owed`, which is the payer's money, instead of the merchant's.")
        @Nullable
        Boolean owed,

        @Schema(
                description =
                        "Needed until a direct debit's `returnable_until` has passed, since its payer can then get the money twice.")
        @Nullable
        Boolean evenIfReturnable)
        implements RequestBody {}
