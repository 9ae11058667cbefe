package dev.girolane.messaging;

import dev.girolane.events.Mode;
import dev.girolane.events.Topic;
import dev.girolane.events.id.AccountId;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened, to be published.
 *
 * @param type in the past tense, such as {@code payment.settled}
 * @param subject the object's id; events with one subject keep their order
 */
public record Fact(
        Topic topic,
        String type,
        Mode mode,
        @Nullable AccountId account,
        String subject,
        String traceparent,
        Record data) {}
