package dev.girolane.portal.developer;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One event on its way to one endpoint. */
public record Delivery(
        String id,
        @Nullable String endpointId,
        @Nullable String callbackUrl,
        String eventType,
        @Nullable String objectId,
        String status,
        List<Attempt> attempts,
        @Nullable Instant nextAttemptAt,
        @Nullable String body,
        Instant createdAt) {
    public record Attempt(
            int number,
            Instant startedAt,
            long durationMs,
            boolean acknowledged,
            @Nullable Integer responseStatus,
            @Nullable String responseBody,
            @Nullable String error) {}

    public boolean isAboutAPayment() {
        return objectId != null && objectId.startsWith("pay_");
    }
}
