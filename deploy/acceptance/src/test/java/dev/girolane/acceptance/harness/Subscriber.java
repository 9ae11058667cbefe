package dev.girolane.acceptance.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.json.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** A plain Kafka consumer, which reads a topic from its start. */
public final class Subscriber {
    private Subscriber() {}

    /** The events with that key, in the order in which Kafka holds them. */
    public static List<JsonNode> read(String topic, String key) {
        return read(topic, key::equals);
    }

    public static List<JsonNode> read(String topic, Predicate<String> keys) {
        Map<String, Object> settings =
                Map.of("bootstrap.servers", Platform.credentials().get("kafka").asText(), "fetch.max.wait.ms", 20);
        try (KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<JsonNode> events = new ArrayList<>();
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> {
                    if (keys.test(record.key())) {
                        events.add(Json.read(record.value(), JsonNode.class));
                    }
                });
            }
            return events;
        }
    }

    /** The types of a payment's events, as its timeline shows them: without news of an attempt. Fails unless each version has one event. */
    public static List<String> steps(List<JsonNode> events) {
        assertThat(events)
                .extracting(event -> event.at("/data/version").asInt())
                .isEqualTo(IntStream.rangeClosed(1, events.size()).boxed().toList());
        return events.stream()
                .map(event -> event.get("type").asText())
                .filter(type -> !type.equals("payment.updated"))
                .toList();
    }
}
