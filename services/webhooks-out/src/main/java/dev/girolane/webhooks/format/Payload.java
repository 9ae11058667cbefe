package dev.girolane.webhooks.format;

import dev.girolane.model.id.EventId;
import java.time.Instant;
import java.util.List;

/**
 * What a format signs.
 *
 * @param secrets the present one, and after a rotation the one before it
 */
public record Payload(EventId id, String body, List<String> secrets, boolean encrypted, Instant now) {
    @Override
    public String toString() {
        return "Payload[" + id + "]";
    }
}
