package dev.girolane.webhooks.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.events.id.EventId;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;

/** StixBNK's: a hex HMAC of the body, keyed with the secret's text as it is. */
@Singleton
final class StixbnkFormat implements WebhookFormat {
    @Override
    public String name() {
        return "stixbnk";
    }

    @Override
    public Map<String, String> headers(String secret, EventId event, String body, Instant now) {
        return Map.of(
                "X-Webhook-Id",
                event.value(),
                "X-Webhook-Signature",
                HexFormat.of().formatHex(Hmac.sha256(secret.getBytes(UTF_8), body)));
    }

    @Override
    public Optional<Duration> waitAfter(int failedAttempts) {
        return RetrySchedule.waitAfter(failedAttempts);
    }
}
