package dev.girolane.webhooks.format;

import dev.girolane.destination.HttpAnswer;
import dev.girolane.model.id.EventId;
import java.time.Duration;
import java.util.Optional;

/** How a webhook is signed, what acknowledges it, and when it is tried again. */
public interface WebhookFormat {
    /** What an endpoint's {@code format} says. */
    String name();

    Signed sign(Payload payload);

    default boolean isAcknowledged(HttpAnswer answer, EventId event) {
        return answer.isSuccess();
    }

    /** How long to wait after that many failed attempts; nothing when it is time to give up. */
    default Optional<Duration> waitAfter(int failedAttempts) {
        return RetrySchedule.DEFAULT.waitAfter(failedAttempts);
    }

    /** No more than 20 s, which the dispatcher's lease outlasts. */
    default Duration timeLimit() {
        return Duration.ofSeconds(15);
    }

    default boolean canEncrypt() {
        return false;
    }
}
