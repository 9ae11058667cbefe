package dev.girolane.collections.outbound.refund;

import dev.girolane.model.outbound.Destination;
import dev.girolane.money.Iban;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;

public record NewDestination(
        @NotBlank @Size(max = 140) String name, @NotNull Iban iban) implements RequestBody {
    Destination toDestination() {
        if (iban.needsQrReference()) {
            throw Problem.invalid("destination", Iban.NO_QR_IBAN);
        }
        return new Destination(name.strip(), iban);
    }

    @Override
    public String toString() {
        return "NewDestination[hidden]";
    }
}
