package dev.girolane.orders.partner.rules;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.order.Bill;
import dev.girolane.orders.catalogue.PartnerProduct;
import dev.girolane.orders.catalogue.PartnerTerms;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A priced selection, stored with its order as one document.
 *
 * @param seller the operator, whose products these are
 * @param parts one for each line of the bill
 */
public record Quote(
        AccountId seller,
        Bill bill,
        List<Part> parts,
        PartnerProduct.BillingCycle cycle,
        boolean trialMonth,
        PartnerTerms.@Nullable WelcomeOffer offer,
        List<String> warnings) {
    public record Part(
            long number, PartnerProduct.Type type, @Nullable String ownedAddOnKey) {}

    public LocalDate expiryFrom(Instant start) {
        return LocalDate.ofInstant(start, ZoneOffset.UTC)
                .plusMonths((cycle == PartnerProduct.BillingCycle.ANNUAL ? 12L : 1L) + (trialMonth ? 1 : 0));
    }

    public boolean hasAddOnOf(String key) {
        return parts.stream().anyMatch(part -> key.equals(part.ownedAddOnKey()));
    }
}
