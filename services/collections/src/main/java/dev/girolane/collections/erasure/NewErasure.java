package dev.girolane.collections.erasure;

import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.Iban;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** At least one of the four. The payer's payments are those that match any. */
public record NewErasure(
        @Schema(description = "The customer's, as given with a payment, schedule or order.")
        @Nullable
        @Email
        @Size(min = 3, max = 254)
        String email,

        @Schema(description = "An account that paid, or that was refunded.") @Nullable
        Iban iban,

        @Nullable @Size(min = 1, max = 200) List<@NotNull PaymentId> paymentIds,

        @Schema(description = "A customer, with all of its payments and schedules.") @Nullable
        CustomerId customerId)
        implements RequestBody {

    @Override
    public String toString() {
        return "NewErasure[hidden]";
    }
}
