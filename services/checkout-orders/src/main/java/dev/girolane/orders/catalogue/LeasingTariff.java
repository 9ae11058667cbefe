package dev.girolane.orders.catalogue;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.web.problem.Problem;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import java.math.BigDecimal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(name = "NewFinancingTariff")
public record LeasingTariff(
        @NotNull @Positive @Max(120) Integer months,

        @Schema(description = "The share of the order's price that is paid each month.") @NotNull @Percent
        BigDecimal monthlyPercent,

        Boolean active)
        implements Fields {
    public LeasingTariff {
        active = requireNonNullElse(active, true);
    }

    @Override
    public void check() {
        if (monthlyPercent.compareTo(new BigDecimal("0.01")) < 0) {
            throw Problem.invalid("monthly_percent", "must be at least 0.01");
        }
    }
}
