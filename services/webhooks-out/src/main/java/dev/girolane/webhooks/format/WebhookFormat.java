package dev.girolane.webhooks.format;

import dev.girolane.events.id.EventId;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

public interface WebhookFormat {
    /** What an endpoint's {@code format} says. */
    String name();

    Map<String, String> headers(String secret, EventId event, String body, Instant now);

    /** How long to wait after that many failed attempts; nothing when it is time to give up. */
    Optional<Duration> waitAfter(int failedAttempts);
}
