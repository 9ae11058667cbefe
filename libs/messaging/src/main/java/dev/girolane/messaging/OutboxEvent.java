package dev.girolane.messaging;

import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened, to be published.
 *
 * @param subject the object's id; events with one subject keep their order
 * @param data the record that the type's kind names
 */
public record OutboxEvent(
        EventType type, Mode mode, @Nullable AccountId account, String subject, String traceparent, Record data) {
    public Topic topic() {
        return type.kind().topic();
    }
}
