package dev.girolane.collections.refund;

import dev.girolane.events.outbound.Destination;
import dev.girolane.money.Iban;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;

public record NewDestination(
        @NotBlank @Size(max = 140) String name, @NotNull Iban iban) implements RequestBody {
    Destination toDestination() {
        return new Destination(name.strip(), iban);
    }

    @Override
    public String toString() {
        return "NewDestination[hidden]";
    }
}
