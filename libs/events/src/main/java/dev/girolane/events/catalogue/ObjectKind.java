package dev.girolane.events.catalogue;

import dev.girolane.events.Topic;
import java.util.List;
import java.util.stream.Stream;

/**
 * A kind of object, with all that can happen to it.
 *
 * @param name what its event types start with
 * @param data the record in each event
 */
public record ObjectKind(String name, Topic topic, Class<? extends Record> data, List<EventType> types) {
    public record EventType(String name, String description) {}

    static ObjectKind of(String name, Topic topic, Class<? extends Record> data) {
        return new ObjectKind(name, topic, data, List.of());
    }

    ObjectKind on(String happening, String description) {
        return new ObjectKind(
                name,
                topic,
                data,
                Stream.concat(types.stream(), Stream.of(new EventType(name + "." + happening, description)))
                        .toList());
    }
}
