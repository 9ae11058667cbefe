package dev.girolane.testkit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.CloudEventBuilder;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.TraceParent;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.EventId;
import dev.girolane.model.json.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.eclipse.microprofile.config.ConfigProvider;

/** Writes to the test's Kafka as another service would, and reads it as a subscriber would. */
public final class TestKafka {
    private TestKafka() {}

    public static CloudEvent<Record> event(String type, AccountId account, String subject, Record data) {
        Instant now = Instant.now();
        return CloudEventBuilder.<Record>cloudEvent()
                .specversion("1.0")
                .id(EventId.next(now))
                .source("/girolane/test")
                .type(type)
                .subject(subject)
                .time(now)
                .datacontenttype("application/json")
                .mode(Mode.SANDBOX)
                .traceparent(TraceParent.start())
                .data(data)
                .accountid(account)
                .build();
    }

    public static void send(Topic topic, CloudEvent<?> event) {
        send(topic.nameIn(event.mode()), event.subject(), Json.write(event));
    }

    public static void send(String topic, String key, String value) {
        try (KafkaProducer<String, String> producer =
                new KafkaProducer<>(connection(), new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>(topic, key, value)).get();
        } catch (ExecutionException | InterruptedException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** All that the topic holds about one object, oldest first. */
    public static List<JsonNode> about(Topic topic, Mode mode, String subject) {
        return all(topic, mode).stream()
                .filter(event -> event.path("subject").asText().equals(subject))
                .toList();
    }

    public static List<JsonNode> all(Topic topic, Mode mode) {
        try (KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(connection(), new StringDeserializer(), new StringDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic.nameIn(mode)).stream()
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<JsonNode> events = new ArrayList<>();
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofMillis(100))) {
                    events.add(Json.read(record.value(), JsonNode.class));
                }
            }
            return events;
        }
    }

    private static Map<String, Object> connection() {
        return Map.of(
                "bootstrap.servers",
                ConfigProvider.getConfig().getValue("girolane.kafka", String.class),
                "fetch.max.wait.ms",
                20);
    }
}
