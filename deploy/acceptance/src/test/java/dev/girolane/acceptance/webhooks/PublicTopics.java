package dev.girolane.acceptance.webhooks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Subscriber;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** All that subscribers can read. */
final class PublicTopics {
    private PublicTopics() {}

    /** Hands over each event with its topic's name. */
    static void each(BiConsumer<String, JsonNode> reader) {
        Stream.of(Topic.values())
                .flatMap(topic -> Stream.of(Mode.values()).map(topic::nameIn))
                .filter(name -> !name.startsWith("girolane.internal."))
                .forEach(name -> Subscriber.read(name, key -> true).forEach(event -> reader.accept(name, event)));
    }
}
