package dev.girolane.orders.catalogue;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(name = "NewShop")
public record Shop(@NotBlank @Size(max = 200) String name, Boolean active) implements Fields {
    public Shop {
        active = requireNonNullElse(active, true);
    }
}
