package dev.girolane.orders.catalogue;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.money.Money;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "NewProduct")
public record Product(
        @NotBlank @Size(max = 200) String name,

        @Schema(description = "Without tax, in the currency's minor unit.")
        @NotNull
        @PositiveOrZero
        @Max(Money.MAX_PAYMENT_MINOR_UNITS)
        Long unitAmount,

        @NotNull Currency currency,
        @Schema(description = "0 by default.") @Percent BigDecimal taxPercent,

        @Schema(description = "What the barcode of its promotion codes holds.")
        @Nullable
        @Pattern(regexp = BARCODE, message = NOT_A_BARCODE)
        String cashRegisterColumn,

        Boolean active)
        implements Fields {
    public Product {
        taxPercent = requireNonNullElse(taxPercent, BigDecimal.ZERO);
        active = requireNonNullElse(active, true);
    }
}
