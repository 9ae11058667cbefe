package dev.girolane.portal.page;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.account.AccountType;
import java.util.List;

/** The navigation of each kind of account. */
public final class Menu {
    public record Item(String section, String label) {}

    public record Group(String title, List<Item> items) {}

    private Menu() {}

    /** @param paidDirectly whether a merchant or reseller has a verified bank account of its own, without which that account's pages are empty */
    static List<Group> of(AccountType type, boolean paidDirectly) {
        Item bankAccounts = new Item("collection-accounts", say("receiving_accounts"));
        Item ebics = new Item("ebics", say("ebics"));
        Group bank = paidDirectly
                ? group(
                        say("your_own_bank"),
                        bankAccounts,
                        ebics,
                        new Item("statements", say("statements")),
                        new Item("unmatched", say("matching")),
                        new Item("batches", say("transfers_to_sign")),
                        new Item("books", say("balance_check")),
                        new Item("fee-bills", say("fee_bills")))
                : group(say("your_own_bank"), bankAccounts, ebics);
        Item overview = new Item("", say("overview"));
        Item refunds = new Item("refunds", say("refunds"));
        Item debits = new Item("debits", say("direct_debits"));
        Item payouts = new Item("payouts", say("payouts"));
        Item reports = new Item("reports", say("reports"));
        Item partnerOrders = new Item("partner-orders", say("partner_orders"));
        Item invoices = new Item("invoices", say("invoices"));
        Item team = new Item("team", say("team"));
        Item business = new Item("business", say("business_and_bank"));
        Item messages = new Item("messages", say("email_and_sms"));
        Item erasures = new Item("erasures", say("erase_a_payer"));
        Item audit = new Item("audit", say("audit_log"));
        Group developers = group(
                say("developers"),
                new Item("keys", say("api_keys")),
                new Item("clients", say("oauth_clients")),
                new Item("webhooks", say("webhooks")),
                new Item("requests", say("api_errors")));
        return switch (type) {
            case MERCHANT ->
                List.of(
                        group(
                                "",
                                overview,
                                new Item("payments", say("payments")),
                                new Item("customers", say("customers")),
                                refunds,
                                payouts,
                                new Item("schedules", say("schedules")),
                                new Item("mandates", say("mandates")),
                                debits,
                                new Item("orders", say("orders")),
                                new Item("catalogue", say("catalogue")),
                                new Item("promotions", say("promotions")),
                                reports),
                        bank,
                        developers,
                        group(
                                say("settings"),
                                team,
                                business,
                                new Item("branding", say("checkout")),
                                messages,
                                erasures,
                                audit));
            case RESELLER ->
                List.of(
                        group(
                                "",
                                overview,
                                new Item("accounts", say("merchants")),
                                new Item("commission", say("commission")),
                                partnerOrders,
                                invoices,
                                payouts,
                                reports),
                        bank,
                        developers,
                        group(say("settings"), team, business, messages, audit));
            case OPERATOR ->
                List.of(
                        group(
                                "",
                                overview,
                                new Item("kyb", say("kyb_queue")),
                                new Item("own-accounts", say("bank_accounts_to_verify")),
                                new Item("accounts", say("accounts")),
                                new Item("fee-plans", say("fee_plans")),
                                new Item("financing", say("financing")),
                                partnerOrders,
                                invoices,
                                new Item("prices", say("price_lists"))),
                        group(
                                say("money"),
                                new Item("books", say("books_against_bank")),
                                new Item("statements", say("statements")),
                                new Item("unmatched", say("unmatched_entries")),
                                new Item("journal-entries", say("journal_entries")),
                                new Item("batches", say("signing")),
                                debits,
                                refunds,
                                payouts),
                        group(
                                say("platform"),
                                new Item("banks", say("banks")),
                                ebics,
                                new Item("collection-accounts", say("collection_accounts")),
                                new Item("dead-letters", say("dead_letters")),
                                messages,
                                erasures,
                                audit,
                                team),
                        developers);
        };
    }

    private static Group group(String title, Item... items) {
        return new Group(title, List.of(items));
    }
}
