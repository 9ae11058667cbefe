package dev.girolane.gateway.route;

import dev.girolane.events.json.Json;
import java.util.List;

/** The services behind the gateway, each with the paths that it owns. An entry covers itself and all that is below it. */
public enum Service {
    IDENTITY(
            "/v1/accounts /v1/api-keys /v1/fee-plans /v1/oauth-clients /v1/users /v1/me /v1/signing-keys /v1/audit-log /v1/request-logs /v1/auth /connect /.well-known"),
    COLLECTIONS(
            "/v1/payments /v1/balances /v1/collection-accounts /v1/sandbox/payments /checkout /api/v1/payments /sandbox/ob_bank.php /v1/refunds /v1/payouts /v1/ledger-entries /v1/reports /v1/reconciliation /v1/unmatched-entries /v1/outbound-batches /v1/top-up-details /v1/checkout-branding /v1/payment-series /v1/challenge-deposits /v1/erasures /api/gateway/gateway.php /api/services/payments"),
    AIS_GATEWAY("/v1/statements /v1/bank-entries /psd2/consent /psd2/accountinformation"),
    RECURRING_SCHEDULER("/v1/schedules /v1/sandbox/schedules /schedules /api/recurring.php"),
    CHECKOUT_ORDERS(
            "/v1/products /v1/shops /v1/locations /v1/promotions /v1/scanners /v1/partner-products /v1/partner-terms /v1/financing-tariffs /v1/shop-orders /v1/promotion-codes /v1/partner-orders /v1/partner-invoices /v1/sandbox/partner-invoices /v1/financed-orders /v1/financing-applications /promotion /qrcode /barcode /api/partner-checkout /customers /v1/orders /v2/orders /financing"),
    WEBHOOKS_OUT(
            "/v1/webhook-endpoints /v1/webhook-deliveries /v1/events /v1/event-types /v1/dead-letters /v1/messages /v1/message-senders /v1/sandbox/messages"),
    PIS_GATEWAY(
            "/psd2/paymentinitiation /psd2/aspspinformation /v1/payee-verifications /v1/banks /v1/countries /v1/currencies /v1/bank-connections /v1/bank-lists /v1/watch-list /banks"),
    SANDBOX_BANK(
            "/v1/sandbox/faults /v1/sandbox/returns /v1/sandbox/reversals /v1/sandbox/approvals /v1/sandbox/bank-accounts /v1/sandbox/transfers /sandbox/bank"),
    PORTAL("/portal");

    private final String paths;

    Service(String paths) {
        this.paths = paths;
    }

    List<String> paths() {
        return List.of(paths.split(" "));
    }

    public String wireName() {
        return Json.name(this).replace('_', '-');
    }

    /** The portal has pages only, and so no OpenAPI document. */
    public boolean hasApi() {
        return this != PORTAL;
    }
}
