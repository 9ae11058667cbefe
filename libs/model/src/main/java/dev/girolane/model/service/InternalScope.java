package dev.girolane.model.service;

import dev.girolane.model.json.Json;

/** The groups of routes under {@code /internal}. A {@link Service} may call those that it lists. */
public enum InternalScope {
    ACCOUNT_CHANGES,
    BANK_FILES,
    BILLING,
    CLIENTS,
    CONNECTIONS,
    FEEDS,
    INSTALMENTS,
    INSTRUCTIONS,
    PAYER,
    STANDING_ORDERS,
    TERMS;

    public String wireName() {
        return Json.name(this).replace('_', '-');
    }
}
