package dev.girolane.model.service;

import static dev.girolane.model.service.InternalScope.ACCOUNT_CHANGES;
import static dev.girolane.model.service.InternalScope.BANK_FILES;
import static dev.girolane.model.service.InternalScope.BILLING;
import static dev.girolane.model.service.InternalScope.CLIENTS;
import static dev.girolane.model.service.InternalScope.CONNECTIONS;
import static dev.girolane.model.service.InternalScope.FEEDS;
import static dev.girolane.model.service.InternalScope.INSTALMENTS;
import static dev.girolane.model.service.InternalScope.INSTRUCTIONS;
import static dev.girolane.model.service.InternalScope.PAYER;
import static dev.girolane.model.service.InternalScope.STANDING_ORDERS;
import static dev.girolane.model.service.InternalScope.TERMS;

import dev.girolane.model.json.Json;
import java.util.List;
import java.util.Set;

/**
 * Every service, with the internal routes that it may call and the public paths that it owns. The gateway routes by this list, the
 * launcher starts what is on it, and {@code identity} gives tokens by it. Each is built in {@code services/} under its wire name.
 */
public enum Service {
    GATEWAY(Set.of(), ""),
    IDENTITY(Set.of(), """
            /v1/accounts /v1/api-keys /v1/fee-plans /v1/oauth-clients /v1/users /v1/me /v1/signing-keys /v1/audit-log
            /v1/request-logs /v1/auth /connect /.well-known"""),
    COLLECTIONS(Set.of(BANK_FILES, INSTRUCTIONS, FEEDS, PAYER, TERMS), """
            /v1/payments /v1/balances /v1/collection-accounts /v1/sandbox/payments /checkout /api/v1/payments
            /sandbox/ob_bank.php /v1/refunds /v1/payouts /v1/ledger-entries /v1/reports /v1/reconciliation
            /v1/mandates /mandates /v1/debit-batches /v1/debit-settings /v1/sandbox/debit-batches
            /v1/unmatched-entries /v1/outbound-batches /v1/top-up-details /v1/checkout-branding /v1/payment-series
            /v1/challenge-deposits /v1/erasures /api/gateway/gateway.php /api/services/payments /v1/statements/*
            /v1/statement-previews /v1/journal-entries /v1/payment-owners /v1/customers /v1/customer-imports
            /v1/fee-bills"""),
    PIS_GATEWAY(Set.of(TERMS, CLIENTS), """
            /psd2/paymentinitiation /psd2/aspspinformation /psd2/banks /v1/payee-verifications /v1/banks /v1/countries
            /v1/currencies /v1/bank-connections /v1/bank-lists /v1/watch-list /banks"""),
    AIS_GATEWAY(Set.of(ACCOUNT_CHANGES, BANK_FILES, CLIENTS, CONNECTIONS), """
            /v1/statements /v1/statement-tables /v1/bank-entries /psd2/consent /psd2/accountinformation"""),
    RECURRING_SCHEDULER(Set.of(BILLING, STANDING_ORDERS), """
            /v1/schedules /v1/schedule-imports /v1/sandbox/schedules /schedules /api/recurring.php"""),
    CHECKOUT_ORDERS(Set.of(BILLING, INSTALMENTS, TERMS), """
            /v1/products /v1/shops /v1/locations /v1/promotions /v1/scanners /v1/partner-products /v1/partner-terms
            /v1/financing-tariffs /v1/shop-orders /v1/promotion-codes /v1/partner-orders /v1/partner-invoices
            /v1/sandbox/partner-invoices /v1/financed-orders /v1/financing-applications /promotion /qrcode /barcode
            /api/partner-checkout /customers /v1/orders /v2/orders /financing"""),
    WEBHOOKS_OUT(Set.of(TERMS), """
            /v1/webhook-endpoints /v1/webhook-deliveries /v1/events /v1/event-types /v1/dead-letters /v1/messages
            /v1/message-senders /v1/sandbox/messages"""),
    SANDBOX_BANK(Set.of(), """
            /v1/sandbox/faults /v1/sandbox/returns /v1/sandbox/reversals /v1/sandbox/approvals
            /v1/sandbox/bank-accounts /v1/sandbox/transfers /v1/sandbox/ebics-users /sandbox/bank"""),
    PORTAL(Set.of(), "/portal /favicon.ico");

    @SuppressWarnings("ImmutableEnumChecker") // Set.of makes an immutable set.
    private final Set<InternalScope> mayCall;

    private final String paths;

    Service(Set<InternalScope> mayCall, String paths) {
        this.mayCall = mayCall;
        this.paths = paths;
    }

    public String wireName() {
        return Json.name(this).replace('_', '-');
    }

    public Set<InternalScope> mayCall() {
        return mayCall;
    }

    /** Each covers itself and all that is below it. One that ends in an asterisk covers only what is below. */
    public List<String> paths() {
        return paths.isEmpty() ? List.of() : List.of(paths.split("\\s+"));
    }

    /** Whether it keeps data, in a Postgres schema of its own. */
    public boolean hasSchema() {
        return this != GATEWAY && this != PORTAL;
    }

    /** The gateway only passes requests on, and the portal has pages only, so neither has an OpenAPI document. */
    public boolean hasApi() {
        return this != GATEWAY && this != PORTAL;
    }
}
