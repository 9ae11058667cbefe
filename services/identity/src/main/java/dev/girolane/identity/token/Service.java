package dev.girolane.identity.token;

import dev.girolane.events.json.Json;

/** Who may call internal routes, and which. */
public enum Service {
    /** Exchanges keys with its secret alone. */
    GATEWAY(""),
    /** Whoever sets an installation up; it too uses only its secret. */
    INSTALLER(""),
    COLLECTIONS("instructions feeds payer terms"),
    PIS_GATEWAY("terms clients"),
    AIS_GATEWAY("clients connections"),
    RECURRING_SCHEDULER("billing standing-orders"),
    CHECKOUT_ORDERS("billing instalments terms"),
    WEBHOOKS_OUT("terms");

    private final String scopes;

    Service(String scopes) {
        this.scopes = scopes;
    }

    String scopes() {
        return scopes;
    }

    String wireName() {
        return Json.name(this).replace('_', '-');
    }
}
