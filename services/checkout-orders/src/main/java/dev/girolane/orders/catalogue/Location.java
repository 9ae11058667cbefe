package dev.girolane.orders.catalogue;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(name = "NewLocation")
public record Location(
        @NotBlank @Size(max = 200) String name,
        @NotBlank @Size(max = 500) String address,
        Boolean active) implements Fields {
    public Location {
        active = requireNonNullElse(active, true);
    }
}
