package dev.girolane.orders.financing.rules;

import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.money.Country;
import dev.girolane.orders.catalogue.LeasingTariff;
import dev.girolane.orders.rules.Pricing;
import java.net.URI;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the shop sends, stored as one document. Amounts are without VAT. */
public record Cart(
        Partner partner,
        @Nullable String resellerId,
        @Nullable String resellerName,
        Amounts amounts,
        String locale,
        Country country,
        @Nullable Integer months,
        List<FinancedOrderView.Item> items) {
    /** @param domain whose pages, and whose subdomains' pages, may frame the checkout */
    public record Partner(String name, String domain, URI terms, URI checkout, URI confirmation) {}

    public record Amounts(Currency currency, long total, long vat, long shipping, long shippingVat) {}

    /** One for each term, shortest first. Of two tariffs for a term, the first counts. */
    public List<FinancedOrderView.Lease> leases(List<LeasingTariff> tariffs) {
        Map<Integer, FinancedOrderView.Lease> byMonths = new TreeMap<>();
        for (LeasingTariff tariff : tariffs) {
            byMonths.putIfAbsent(
                    tariff.months(),
                    new FinancedOrderView.Lease(
                            tariff.months(),
                            Pricing.percentOf(amounts.total() + amounts.shipping(), tariff.monthlyPercent()),
                            Pricing.percentOf(amounts.vat() + amounts.shippingVat(), tariff.monthlyPercent())));
        }
        return List.copyOf(byMonths.values());
    }
}
