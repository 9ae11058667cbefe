package dev.girolane.orders.catalogue;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.order.CatalogueId;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "NewPartnerTerms")
public record PartnerTerms(
        @Schema(description = "With none, they are for each reseller that has no terms of its own.") @Nullable
        AccountId resellerId,

        @Schema(description = "Added to every order.") @Nullable
        CatalogueId implementationProductId,

        @Schema(description = "Whether subscriptions priced per employee may be sold.")
        Boolean perEmployeePricing,

        @Schema(description = "1 by default.") @Positive @Max(100_000)
        Integer perEmployeeMinimum,

        @Schema(description = "Every order needs an add-on of each of these families.") @Size(max = 20)
        List<@NotBlank @Size(max = 100) String> requiredOwnedAddOnKeys,

        @Nullable @Valid WelcomeOffer welcomeOffer,
        Boolean active)
        implements Fields {
    public static final PartnerTerms NONE = new PartnerTerms(null, null, false, 1, List.of(), null, true);

    /** A discount on the subscription's line. */
    @Schema(name = "WelcomeOffer")
    public record WelcomeOffer(
            @NotBlank @Size(max = 200) String name,
            @NotNull @Percent BigDecimal discountPercent) {}

    public PartnerTerms {
        perEmployeePricing = requireNonNullElse(perEmployeePricing, false);
        perEmployeeMinimum = requireNonNullElse(perEmployeeMinimum, 1);
        requiredOwnedAddOnKeys = requireNonNullElse(requiredOwnedAddOnKeys, List.of());
        active = requireNonNullElse(active, true);
    }

    @Override
    public List<Link> links() {
        return Stream.ofNullable(implementationProductId)
                .map(id -> new Link("implementation_product_id", EntryType.PARTNER_PRODUCT, id))
                .toList();
    }

    @Override
    public void check() {
        if (resellerId != null && !resellerId.value().matches("acct_[0-9a-z]{31}")) {
            throw Problem.invalid("reseller_id", "must be an account's id");
        }
    }
}
