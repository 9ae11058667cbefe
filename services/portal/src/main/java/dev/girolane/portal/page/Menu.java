package dev.girolane.portal.page;

import dev.girolane.model.account.AccountType;
import java.util.List;

/** The navigation of each kind of account. */
public final class Menu {
    public record Item(String section, String label) {}

    public record Group(String title, List<Item> items) {}

    private static final Item OVERVIEW = new Item("", "Overview");
    private static final Item PAYMENTS = new Item("payments", "Payments");
    private static final Item REFUNDS = new Item("refunds", "Refunds");
    private static final Item PAYOUTS = new Item("payouts", "Payouts");
    private static final Item REPORTS = new Item("reports", "Reports");
    private static final Item PARTNER_ORDERS = new Item("partner-orders", "Partner orders");
    private static final Item INVOICES = new Item("invoices", "Invoices");
    private static final Item TEAM = new Item("team", "Team");
    private static final Item BUSINESS = new Item("business", "Business and bank");
    private static final Item AUDIT = new Item("audit", "Audit log");
    private static final Group DEVELOPERS = group(
            "Developers",
            new Item("keys", "API keys"),
            new Item("webhooks", "Webhooks"),
            new Item("requests", "API errors"));

    private Menu() {}

    static List<Group> of(AccountType type) {
        return switch (type) {
            case MERCHANT ->
                List.of(
                        group(
                                "",
                                OVERVIEW,
                                PAYMENTS,
                                REFUNDS,
                                PAYOUTS,
                                new Item("schedules", "Schedules"),
                                new Item("orders", "Orders"),
                                new Item("catalogue", "Catalogue"),
                                REPORTS),
                        DEVELOPERS,
                        group("Settings", TEAM, BUSINESS, new Item("branding", "Checkout"), AUDIT));
            case RESELLER ->
                List.of(
                        group(
                                "",
                                OVERVIEW,
                                new Item("accounts", "Merchants"),
                                new Item("commission", "Commission"),
                                PARTNER_ORDERS,
                                INVOICES,
                                PAYOUTS,
                                REPORTS),
                        DEVELOPERS,
                        group("Settings", TEAM, BUSINESS, AUDIT));
            case OPERATOR ->
                List.of(
                        group(
                                "",
                                OVERVIEW,
                                new Item("kyb", "KYB queue"),
                                new Item("accounts", "Accounts"),
                                new Item("fee-plans", "Fee plans"),
                                new Item("financing", "Financing"),
                                PARTNER_ORDERS,
                                INVOICES),
                        group(
                                "Money",
                                new Item("books", "Books against bank"),
                                new Item("statements", "Statements"),
                                new Item("unmatched", "Unmatched entries"),
                                new Item("journal-entries", "Journal entries"),
                                new Item("batches", "Signing"),
                                REFUNDS,
                                PAYOUTS),
                        group(
                                "Platform",
                                new Item("banks", "Banks"),
                                new Item("collection-accounts", "Collection accounts"),
                                new Item("dead-letters", "Dead letters"),
                                AUDIT,
                                TEAM),
                        DEVELOPERS);
        };
    }

    private static Group group(String title, Item... items) {
        return new Group(title, List.of(items));
    }
}
