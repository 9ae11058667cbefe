package dev.girolane.launcher.platform;

import dev.girolane.events.json.Json;

/** The services, each built in {@code services/} under its name. */
enum Service {
    GATEWAY,
    IDENTITY,
    COLLECTIONS,
    PIS_GATEWAY,
    AIS_GATEWAY,
    RECURRING_SCHEDULER,
    CHECKOUT_ORDERS,
    WEBHOOKS_OUT,
    SANDBOX_BANK,
    PORTAL;

    String id() {
        return Json.name(this).replace('_', '-');
    }

    boolean hasSchema() {
        return this != GATEWAY && this != PORTAL;
    }

    /** These get the optimising compiler, which doubles their throughput and slows their start. */
    boolean isOnHotPath() {
        return this == GATEWAY || this == COLLECTIONS || this == WEBHOOKS_OUT;
    }
}
