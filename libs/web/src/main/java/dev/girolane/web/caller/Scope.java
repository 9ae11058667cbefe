package dev.girolane.web.caller;

/** Each thing that a credential can be allowed to do. A credential holds these by name, or by a wildcard that covers them. */
public enum Scope {
    ACCOUNTINFORMATION("accountinformation"),
    ACCOUNTS_READ("accounts.read"),
    ACCOUNTS_WRITE("accounts.write"),
    API_KEYS_READ("api_keys.read"),
    API_KEYS_WRITE("api_keys.write"),
    ASPSPINFORMATION("aspspinformation"),
    AUDIT_LOG_READ("audit_log.read"),
    BALANCES_READ("balances.read"),
    BANKS_READ("banks.read"),
    BANKS_WRITE("banks.write"),
    BRANDING_READ("branding.read"),
    BRANDING_WRITE("branding.write"),
    CATALOGUE_READ("catalogue.read"),
    CATALOGUE_WRITE("catalogue.write"),
    COLLECTION_ACCOUNTS_READ("collection_accounts.read"),
    COLLECTION_ACCOUNTS_WRITE("collection_accounts.write"),
    CUSTOMERS_READ("customers.read"),
    CUSTOMERS_WRITE("customers.write"),
    DEAD_LETTERS_READ("dead_letters.read"),
    DEAD_LETTERS_WRITE("dead_letters.write"),
    ERASURES_WRITE("erasures.write"),
    FEE_PLANS_READ("fee_plans.read"),
    FEE_PLANS_WRITE("fee_plans.write"),
    FINANCING_DECIDE("financing.decide"),
    JOURNAL_ENTRIES_READ("journal_entries.read"),
    JOURNAL_ENTRIES_WRITE("journal_entries.write"),
    LEDGER_READ("ledger.read"),
    MESSAGES_READ("messages.read"),
    MESSAGES_WRITE("messages.write"),
    OAUTH_CLIENTS_READ("oauth_clients.read"),
    OAUTH_CLIENTS_WRITE("oauth_clients.write"),
    OPENID("openid"),
    ORDERS_READ("orders.read"),
    ORDERS_WRITE("orders.write"),
    OUTBOUND_BATCHES_READ("outbound_batches.read"),
    OUTBOUND_BATCHES_WRITE("outbound_batches.write"),
    PARTNER_CHECKOUT_CANCEL("partner.checkout.cancel"),
    PARTNER_CHECKOUT_PREVIEW("partner.checkout.preview"),
    PARTNER_CHECKOUT_WRITE("partner.checkout.write"),
    PAYMENTINITIATION("paymentinitiation"),
    PAYMENTS_READ("payments.read"),
    PAYMENTS_WRITE("payments.write"),
    PAYOUT_ACCOUNTS_READ("payout_accounts.read"),
    PAYOUT_ACCOUNTS_WRITE("payout_accounts.write"),
    PAYOUTS_READ("payouts.read"),
    PAYOUTS_WRITE("payouts.write"),
    PROFILE_READ("profile.read"),
    PROFILE_WRITE("profile.write"),
    PROMOTION_CODES_WRITE("promotion_codes.write"),
    REFUNDS_READ("refunds.read"),
    REFUNDS_WRITE("refunds.write"),
    REPORTS_READ("reports.read"),
    REQUEST_LOGS_READ("request_logs.read"),
    SANDBOX_READ("sandbox.read"),
    SANDBOX_WRITE("sandbox.write"),
    SCHEDULES_READ("schedules.read"),
    SCHEDULES_WRITE("schedules.write"),
    SIGNING_KEYS_READ("signing_keys.read"),
    SIGNING_KEYS_WRITE("signing_keys.write"),
    STATEMENTS_READ("statements.read"),
    STATEMENTS_WRITE("statements.write"),
    UNMATCHED_ENTRIES_READ("unmatched_entries.read"),
    UNMATCHED_ENTRIES_WRITE("unmatched_entries.write"),
    USERS_READ("users.read"),
    USERS_WRITE("users.write"),
    VERIFICATIONS_READ("verifications.read"),
    VERIFICATIONS_WRITE("verifications.write"),
    WEBHOOKS_READ("webhooks.read"),
    WEBHOOKS_WRITE("webhooks.write");

    private final String wireName;

    Scope(String wireName) {
        this.wireName = wireName;
    }

    public String wireName() {
        return wireName;
    }
}
