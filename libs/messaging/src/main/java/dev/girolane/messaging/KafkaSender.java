package dev.girolane.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.model.CloudEvent;
import dev.girolane.model.Topic;
import dev.girolane.runtime.Headers;
import dev.girolane.runtime.Traces;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.StatusCode;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** The Kafka producer, on a thread of its own because it blocks while the broker is away. */
@Singleton
final class KafkaSender {
    private static final byte[] CONTENT_TYPE = CloudEvent.CONTENT_TYPE.getBytes(UTF_8);

    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "outbox-relay"));
    private final Map<String, Object> settings;
    private final EventSpans spans;
    private volatile @Nullable KafkaProducer<String, String> producer;

    record Message(String topic, String key, String payload) {}

    KafkaSender(@Identifier("default-kafka-broker") Map<String, Object> connection, EventSpans spans) {
        this.spans = spans;
        settings = new HashMap<>(connection);
        settings.putAll(Map.of(
                ProducerConfig.ACKS_CONFIG,
                "all",
                ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG,
                true,
                ProducerConfig.LINGER_MS_CONFIG,
                100,
                ProducerConfig.BATCH_SIZE_CONFIG,
                131_072,
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                Topic.MAX_RECORD_BYTES,
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                3_000,
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                4_000,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                5_000,
                ProducerConfig.ENABLE_METRICS_PUSH_CONFIG,
                false));
    }

    /** Succeeds only when Kafka has acknowledged every message. */
    Uni<Void> send(List<Message> messages) {
        return Uni.createFrom().completionStage(() -> CompletableFuture.runAsync(() -> sendAndWait(messages), thread));
    }

    private void sendAndWait(List<Message> messages) {
        try {
            KafkaProducer<String, String> kafka = producer();
            List<Future<RecordMetadata>> sent = new ArrayList<>();
            for (Message message : messages) {
                ProducerRecord<String, String> record =
                        new ProducerRecord<>(message.topic(), message.key(), message.payload());
                record.headers().add("content-type", CONTENT_TYPE);
                Span span = spans.publishing(message);
                if (span.getSpanContext().isValid()) {
                    record.headers()
                            .add(Headers.TRACE_PARENT, Traces.parentOf(span).getBytes(UTF_8));
                }
                Future<RecordMetadata> receipt = kafka.send(
                        record,
                        (place, refusal) -> span.setStatus(refusal == null ? StatusCode.UNSET : StatusCode.ERROR)
                                .end());
                // A refusal comes back already done; going on would wait that long again for every message.
                if (receipt.isDone()) {
                    receipt.get();
                }
                sent.add(receipt);
            }
            kafka.flush();
            for (Future<RecordMetadata> receipt : sent) {
                receipt.get();
            }
        } catch (ExecutionException | RuntimeException failure) {
            // Some errors leave a producer unusable, so the next try starts with a new one.
            closeProducer();
            throw new IllegalStateException("Kafka did not take the events", failure);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("stopped while sending", stopped);
        }
    }

    private KafkaProducer<String, String> producer() {
        KafkaProducer<String, String> open = producer;
        if (open == null) {
            open = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
            producer = open;
        }
        return open;
    }

    private void closeProducer() {
        KafkaProducer<String, String> open = producer;
        producer = null;
        if (open != null) {
            open.close(Duration.ZERO);
        }
    }

    @PreDestroy
    void close() {
        thread.shutdownNow();
        closeProducer();
    }
}
