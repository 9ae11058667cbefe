package dev.girolane.webhooks.delivery;

import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.EventId;
import dev.girolane.webhooks.endpoint.Endpoint;
import java.util.Set;
import java.util.function.Supplier;

/** A body, and whose endpoints it is for. */
public record Message(
        EventId id,
        String type,
        String objectId,
        AccountId account,
        Set<Mode> modes,
        String format,
        Supplier<String> body) {
    boolean isFor(Endpoint endpoint) {
        return modes.contains(endpoint.mode()) && format.equals(endpoint.format()) && endpoint.wants(type);
    }
}
