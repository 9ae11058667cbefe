package dev.girolane.webhooks.dispatch;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.EventId;
import dev.girolane.webhooks.endpoint.Endpoint;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * A delivery that has been claimed for one attempt.
 *
 * @param attempt counted from 1
 * @param endpoint absent for an e-mail or SMS
 */
public record ClaimedDelivery(
        DeliveryId id,
        String lane,
        Mode mode,
        AccountId account,
        EventId event,
        String body,
        int attempt,
        @Nullable Endpoint endpoint,
        @Nullable URI callbackUrl) {
    @Override
    public String toString() {
        return "Due[" + id + "]";
    }
}
