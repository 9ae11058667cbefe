package dev.girolane.portal.developer;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.girolane.model.json.Json;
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

    /** An encrypted body is no JSON, and is shown as it is. */
    public String indentedBody() {
        String text = requireNonNullElse(body, "");
        try {
            return Json.MAPPER.readTree(text).toPrettyString();
        } catch (JsonProcessingException notJson) {
            return text;
        }
    }
}
