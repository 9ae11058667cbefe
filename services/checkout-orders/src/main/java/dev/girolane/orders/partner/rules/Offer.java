package dev.girolane.orders.partner.rules;

import static java.util.Objects.requireNonNull;

import dev.girolane.orders.catalogue.Entry;
import dev.girolane.orders.catalogue.PartnerProduct;
import dev.girolane.orders.catalogue.PartnerTerms;
import dev.girolane.orders.rules.Pricing;
import dev.girolane.web.problem.Problem;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The operator's active products, on one reseller's terms. */
public record Offer(PartnerTerms terms, List<Entry<PartnerProduct>> products) {
    private record Pick(Entry<PartnerProduct> product, int quantity) {}

    /** Those that this reseller may sell, oldest first. */
    public List<Entry<PartnerProduct>> offered(PartnerProduct.Type type) {
        return products.stream()
                .filter(entry -> entry.fields().type() == type
                        && (terms.perEmployeePricing() || !entry.fields().perEmployee()))
                .filter(entry -> entry.fields().ownedAddOnKey() == null
                        || terms.requiredOwnedAddOnKeys()
                                .contains(entry.fields().ownedAddOnKey()))
                .sorted(Comparator.comparing(Entry::number))
                .toList();
    }

    public Optional<Entry<PartnerProduct>> implementation() {
        return Optional.ofNullable(terms.implementationProductId())
                .map(id -> offered(PartnerProduct.Type.IMPLEMENTATION).stream()
                        .filter(entry -> entry.id().equals(id))
                        .findFirst()
                        .orElseThrow(() -> Problem.conflict(
                                "terms_out_of_date",
                                "Your terms name no active implementation product. Ask the operator to mend them.")));
    }

    public Quote quote(Selection selection, Market market) {
        Entry<PartnerProduct> plan = find(selection.plan())
                .filter(entry -> entry.fields().type() == PartnerProduct.Type.SUBSCRIPTION)
                .orElseThrow(() -> refusal("order.product_id must be one of the subscription products in /options."));
        List<String> warnings = new ArrayList<>();
        List<Pick> picks = new ArrayList<>(List.of(new Pick(plan, seats(plan.fields(), selection))));
        implementation().ifPresent(product -> picks.add(new Pick(product, 1)));
        addOns(plan.fields(), selection).forEach(product -> picks.add(new Pick(product, 1)));
        int extra = Math.min(selection.extraCompanies(), plan.fields().maxExtraCompanies());
        if (extra < selection.extraCompanies()) {
            warnings.add("extra_company_qty was capped at " + extra + ", the limit of this plan.");
        }
        if (extra > 0) {
            picks.add(new Pick(extraCompany(plan.fields()), extra));
        }
        if (selection.trialMonth()) {
            warnings.add("A free trial month is added to the subscription.");
        }
        return new Quote(
                plan.header().accountId(),
                Pricing.bill(
                        market.currency(),
                        picks.stream().map(pick -> priced(pick, market)).toList()),
                picks.stream()
                        .map(Pick::product)
                        .map(entry -> new Quote.Part(
                                entry.number(),
                                entry.fields().type(),
                                entry.fields().ownedAddOnKey()))
                        .toList(),
                requireNonNull(plan.fields().billingCycle()),
                selection.trialMonth(),
                terms.welcomeOffer(),
                warnings);
    }

    private int seats(PartnerProduct plan, Selection selection) {
        Integer employees = selection.employees();
        if (!plan.perEmployee()) {
            if (employees != null) {
                throw refusal("order.per_employee_qty is only for a product that is priced per employee.");
            }
            return 1;
        }
        if (!terms.perEmployeePricing()) {
            throw refusal("This reseller cannot sell products that are priced per employee.");
        }
        if (selection.extraCompanies() > 0) {
            throw refusal("order.extra_company_qty is not for a product that is priced per employee.");
        }
        if (employees == null || employees < terms.perEmployeeMinimum()) {
            throw refusal("order.per_employee_qty is required for this product, and must be at least "
                    + terms.perEmployeeMinimum() + ".");
        }
        return employees;
    }

    private List<Entry<PartnerProduct>> addOns(PartnerProduct plan, Selection selection) {
        Optional<Long> alwaysAdded = implementation().map(Entry::number);
        List<Entry<PartnerProduct>> chosen = selection.addOns().stream()
                .distinct()
                .filter(number -> !alwaysAdded.equals(Optional.of(number)))
                .map(number -> addOn(plan, number))
                .toList();
        for (String key : terms.requiredOwnedAddOnKeys()) {
            if (chosen.stream().noneMatch(entry -> key.equals(entry.fields().ownedAddOnKey()))) {
                throw refusal("order.add_on_product_ids must include the add-on of the family " + key
                        + " that has this plan's billing cycle.");
            }
        }
        return chosen;
    }

    private Entry<PartnerProduct> addOn(PartnerProduct plan, long number) {
        if (find(number)
                .filter(entry -> entry.fields().type() == PartnerProduct.Type.EXTRA_COMPANY)
                .isPresent()) {
            throw refusal("Product " + number + " is an extra company. Use order.extra_company_qty for those.");
        }
        Entry<PartnerProduct> addOn = find(number)
                .filter(offered(PartnerProduct.Type.ADD_ON)::contains)
                .orElseThrow(() -> refusal("Product " + number + " is not one of the add-on products in /options."));
        if (addOn.fields().billingCycle() != plan.billingCycle()) {
            throw refusal("Add-on " + number + " does not have the billing cycle of the subscription product.");
        }
        return addOn;
    }

    private Entry<PartnerProduct> extraCompany(PartnerProduct plan) {
        return offered(PartnerProduct.Type.EXTRA_COMPANY).stream()
                .filter(entry -> entry.fields().billingCycle() == plan.billingCycle())
                .max(Comparator.comparing(Entry::number))
                .orElseThrow(() -> refusal("Extra companies are not sold with this plan's billing cycle."));
    }

    private Pricing.Item priced(Pick pick, Market market) {
        PartnerProduct product = pick.product().fields();
        PartnerProduct.Price price = product.priceIn(market.currency())
                .orElseThrow(() ->
                        refusal("Product " + pick.product().number() + " is not sold in " + market.title() + "."));
        PartnerTerms.WelcomeOffer offer =
                product.type() == PartnerProduct.Type.SUBSCRIPTION ? terms.welcomeOffer() : null;
        return new Pricing.Item(
                pick.product().id(),
                product.name(),
                pick.quantity(),
                price.unitAmount(),
                offer == null ? BigDecimal.ZERO : offer.discountPercent(),
                market.gstPercent());
    }

    private Optional<Entry<PartnerProduct>> find(long number) {
        return products.stream().filter(entry -> entry.number() == number).findFirst();
    }

    private static Problem refusal(String detail) {
        return new Problem(400, "invalid_selection", detail);
    }
}
