package dev.girolane.webhooks.format;

import dev.girolane.events.id.EventId;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;

/** Standard Webhooks: the id, the time and the body are signed together, so that a capture cannot be replayed later. */
@Singleton
final class StandardFormat implements WebhookFormat {
    @Override
    public String name() {
        return Formats.STANDARD;
    }

    @Override
    public Map<String, String> headers(String secret, EventId event, String body, Instant now) {
        String timestamp = Long.toString(now.getEpochSecond());
        byte[] key = Base64.getDecoder().decode(secret.substring(secret.indexOf('_') + 1));
        String signature = Base64.getEncoder().encodeToString(Hmac.sha256(key, event + "." + timestamp + "." + body));
        return Map.of(
                "webhook-id", event.value(), "webhook-timestamp", timestamp, "webhook-signature", "v1," + signature);
    }

    @Override
    public Optional<Duration> waitAfter(int failedAttempts) {
        return RetrySchedule.waitAfter(failedAttempts);
    }
}
