package dev.girolane.orders.compat.partner;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.girolane.orders.catalogue.Entry;
import dev.girolane.orders.catalogue.PartnerProduct;
import dev.girolane.orders.catalogue.PartnerTerms;
import dev.girolane.orders.partner.rules.Market;
import dev.girolane.orders.partner.rules.Offer;
import dev.girolane.orders.partner.rules.PartnerOrder;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The answers that tell a reseller what it can order. Amounts are decimal numbers. */
public final class Discovery {
    private Discovery() {}

    @Schema(name = "PartnerCheckoutOptions")
    public record Options(
            List<Option> subscriptionProducts,
            List<Option> addOnProducts,
            Requirements mandatoryRequirements,
            int perEmployeeMinimum,
            boolean showPerEmployeePricing,
            PartnerTerms.@Nullable WelcomeOffer welcomeOffer,
            Scopes requiredScopes) {}

    @Schema(name = "PartnerCheckoutOption")
    public record Option(
            long productId,
            String name,
            PartnerProduct.Type type,
            PartnerProduct.@Nullable BillingCycle billingCycle,
            boolean isPerEmployee,
            int maxExtraCompanies,
            @Nullable String ownedAddOnKey,
            boolean required,
            Map<String, Price> prices) {}

    @Schema(name = "PartnerCheckoutPrice")
    public record Price(
            Currency currency,
            BigDecimal partnerPrice,
            @Nullable BigDecimal retailRrp,
            BigDecimal gstPercent) {}

    @Schema(name = "PartnerCheckoutRequirements")
    public record Requirements(
            @Nullable Long implementationProductId,
            @Nullable Option implementationProduct,
            List<String> requiredOwnedAddOnKeys) {}

    @Schema(name = "PartnerCheckoutScopes")
    public record Scopes(String preview, String execute, String cancel) {}

    @Schema(name = "PartnerCheckoutZones")
    public record Zones(List<Land> countries) {}

    @Schema(name = "PartnerCheckoutCountry")
    public record Land(String countryCode, String name, Currency currency, List<Market.Zone> zones) {}

    @Schema(name = "PartnerCheckoutAvailability")
    public record Availability(
            Finding email,
            Finding abn,
            @JsonProperty("irdNumber") Finding irdNumber) {}

    @Schema(name = "PartnerCheckoutFinding")
    public record Finding(
            boolean provided,
            @Nullable String normalized,
            boolean validFormat,
            boolean exists,
            boolean available,
            String message,
            List<String> requiredOwnedAddOns,

            @Schema(description = "Of the customer that exists.") @Nullable
            Boolean hasAllRequiredOwnedAddOns) {}

    static Options options(Offer offer) {
        PartnerTerms terms = offer.terms();
        Optional<Entry<PartnerProduct>> implementation = offer.implementation();
        return new Options(
                offer.offered(PartnerProduct.Type.SUBSCRIPTION).stream()
                        .map(Discovery::option)
                        .toList(),
                Stream.of(PartnerProduct.Type.ADD_ON, PartnerProduct.Type.EXTRA_COMPANY)
                        .flatMap(type -> offer.offered(type).stream())
                        .map(Discovery::option)
                        .toList(),
                new Requirements(
                        implementation.map(Entry::number).orElse(null),
                        implementation.map(Discovery::option).orElse(null),
                        terms.requiredOwnedAddOnKeys()),
                terms.perEmployeeMinimum(),
                terms.perEmployeePricing(),
                terms.welcomeOffer(),
                new Scopes(
                        PartnerAccessFilter.PREVIEW.wireName(),
                        PartnerAccessFilter.WRITE.wireName(),
                        PartnerAccessFilter.CANCEL.wireName()));
    }

    static Zones zones() {
        return new Zones(Stream.of(Market.values())
                .map(market -> new Land(market.name(), market.title(), market.currency(), market.zones()))
                .toList());
    }

    /** @param normalized null if it was not asked about */
    static Finding finding(
            @Nullable String normalized, boolean valid, Optional<PartnerOrder> holder, PartnerTerms terms) {
        List<String> required = terms.requiredOwnedAddOnKeys();
        String message = normalized == null
                ? "Not provided."
                : !valid ? "The format is not valid." : holder.isPresent() ? "Already in use." : "Available.";
        return new Finding(
                normalized != null,
                normalized,
                valid,
                holder.isPresent(),
                valid && holder.isEmpty(),
                message,
                required,
                holder.map(order -> required.stream().allMatch(order.quote()::hasAddOnOf))
                        .orElse(null));
    }

    private static Option option(Entry<PartnerProduct> entry) {
        PartnerProduct product = entry.fields();
        Map<String, Price> prices = new TreeMap<>();
        for (PartnerProduct.Price price : product.prices()) {
            Market market = Market.of(price.currency());
            Long retail = price.retailAmount();
            prices.put(
                    market.name(),
                    new Price(
                            price.currency(),
                            OrderAnswers.decimal(price.unitAmount()),
                            retail == null ? null : OrderAnswers.decimal(retail),
                            market.gstPercent()));
        }
        return new Option(
                entry.number(),
                product.name(),
                product.type(),
                product.billingCycle(),
                product.perEmployee(),
                product.maxExtraCompanies(),
                product.ownedAddOnKey(),
                product.ownedAddOnKey() != null || product.type() == PartnerProduct.Type.IMPLEMENTATION,
                prices);
    }
}
