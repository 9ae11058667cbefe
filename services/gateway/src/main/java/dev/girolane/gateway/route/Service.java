package dev.girolane.gateway.route;

import dev.girolane.events.json.Json;
import java.util.List;

/** The services behind the gateway, each with the paths that it owns. An entry covers itself and all that is below it. */
public enum Service {
    IDENTITY("/v1/accounts /v1/api-keys /.well-known/jwks.json"),
    COLLECTIONS(
            "/v1/payments /v1/balances /v1/collection-accounts /v1/sandbox/payments /checkout /api/v1/payments /sandbox/ob_bank.php"),
    WEBHOOKS_OUT(
            "/v1/webhook-endpoints /v1/webhook-deliveries /v1/events /v1/event-types /v1/dead-letters /v1/messages /v1/message-senders /v1/sandbox/messages"),
    SANDBOX_BANK("/v1/sandbox/bank-accounts /v1/sandbox/transfers /sandbox/bank");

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
}
