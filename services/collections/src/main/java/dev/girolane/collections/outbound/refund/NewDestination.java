package dev.girolane.collections.outbound.refund;

import dev.girolane.model.outbound.Destination;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import dev.girolane.web.input.NewAddress;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record NewDestination(
        @NotBlank @Size(max = 140) String name,
        @NotNull Iban iban,

        @Schema(description = "Of the receiver's bank. Needed for some transfers outside SEPA.") @Nullable
        Bic bic,

        @Schema(description = "The receiver's. Needed for some transfers outside the EEA.") @Nullable @Valid
        NewAddress address)
        implements RequestBody {
    Destination toDestination() {
        if (iban.needsQrReference()) {
            throw Problem.invalid("destination", Iban.NO_QR_IBAN);
        }
        return new Destination(name.strip(), iban, bic, NewAddress.toAddress(address));
    }

    @Override
    public String toString() {
        return "NewDestination[hidden]";
    }
}
