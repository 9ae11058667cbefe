package dev.girolane.orders.catalogue;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "NewPartnerProduct")
public record PartnerProduct(
        @NotBlank @Size(max = 200) String name,
        @NotNull Type type,

        @Schema(description = "Of every type but implementation.") @Nullable
        BillingCycle billingCycle,

        @NotNull @Size(min = 1, max = 2) List<@NotNull @Valid Price> prices,

        @Schema(description = "A subscription whose price is for each employee.")
        Boolean perEmployee,

        @Schema(description = "A subscription's limit; 0 by default.") @PositiveOrZero @Max(1_000)
        Integer maxExtraCompanies,

        @Schema(description = "An add-on's branded family. Only the resellers that own it are offered it.")
        @Nullable
        @Size(min = 1, max = 100)
        String ownedAddOnKey,

        Boolean active)
        implements Fields {
    @Schema(name = "PartnerProductType")
    public enum Type {
        SUBSCRIPTION,
        ADD_ON,
        EXTRA_COMPANY,
        IMPLEMENTATION
    }

    @Schema(name = "PartnerBillingCycle")
    public enum BillingCycle {
        MONTHLY,
        ANNUAL
    }

    /** Without GST, in cents. */
    @Schema(name = "PartnerPrice")
    public record Price(
            @Schema(description = "AUD or NZD.") @NotNull Currency currency,
            @NotNull @PositiveOrZero @Max(100_000_000) Long unitAmount,
            @Nullable @PositiveOrZero @Max(100_000_000) Long retailAmount) {}

    public PartnerProduct {
        perEmployee = requireNonNullElse(perEmployee, false);
        maxExtraCompanies = requireNonNullElse(maxExtraCompanies, 0);
        active = requireNonNullElse(active, true);
    }

    public Optional<Price> priceIn(Currency currency) {
        return prices.stream()
                .filter(price -> price.currency().equals(currency))
                .findFirst();
    }

    @Override
    public void check() {
        if ((billingCycle == null) != (type == Type.IMPLEMENTATION)) {
            throw Problem.invalid("billing_cycle", "is required for every type but implementation, which has none");
        }
        if (prices.stream()
                        .map(price -> price.currency().getCurrencyCode())
                        .filter(Set.of("AUD", "NZD")::contains)
                        .distinct()
                        .count()
                < prices.size()) {
            throw Problem.invalid("prices", "must be one in AUD, one in NZD, or both");
        }
        if (type != Type.SUBSCRIPTION && (perEmployee || maxExtraCompanies > 0)) {
            throw Problem.invalid(perEmployee ? "per_employee" : "max_extra_companies", "is only for a subscription");
        }
        if (type != Type.ADD_ON && ownedAddOnKey != null) {
            throw Problem.invalid("owned_add_on_key", "is only for an add-on");
        }
    }
}
