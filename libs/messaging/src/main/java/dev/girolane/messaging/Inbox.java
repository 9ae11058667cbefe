package dev.girolane.messaging;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.girolane.database.Database;
import dev.girolane.database.Failures;
import dev.girolane.database.Retention;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Transactions;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.DeadLetter;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.EventId;
import dev.girolane.model.json.Json;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.opentelemetry.api.trace.Span;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Applies records from Kafka exactly once, by storing each event's id in the handler's transaction. A record that can never
 * be applied becomes a dead letter; any other failure is tried again until it passes.
 */
@Singleton
@Startup
public final class Inbox {
    private static final Logger LOG = Logger.getLogger(Inbox.class);
    // Longer than any topic keeps a record.
    private static final Duration REMEMBERED_FOR = Duration.ofDays(35);
    private static final int DEAD_LETTER_CHARACTERS = 256 * 1024;

    private final Database database;
    private final Outbox outbox;
    private final Clock clock;
    private final MeterRegistry metrics;
    private final EventSpans spans;
    /** For each consumer, when the oldest record of each batch that it has in hand was written. */
    private final Map<String, Queue<Long>> inHandSince = new ConcurrentHashMap<>();

    /** Applies events that have not been seen before. They may be older than what is already known. */
    public interface Handler<T> {
        Uni<?> apply(Transaction transaction, List<CloudEvent<T>> events);
    }

    Inbox(Database database, Outbox outbox, Clock clock, MeterRegistry metrics, Retention retention, EventSpans spans) {
        this.spans = spans;
        this.database = database;
        this.outbox = outbox;
        this.clock = clock;
        this.metrics = metrics;
        retention.keep("inbox", "received_at", REMEMBERED_FOR);
    }

    public <T> Uni<Void> consume(
            String consumer, ConsumerRecords<String, String> batch, Class<T> dataType, Handler<T> handler) {
        return consume(consumer, batch, dataType, database, handler);
    }

    /** The same in other transactions, such as Panache's. */
    public <T> Uni<Void> consume(
            String consumer,
            ConsumerRecords<String, String> batch,
            Class<T> dataType,
            Transactions transactions,
            Handler<T> handler) {
        List<ConsumerRecord<String, String>> records = new ArrayList<>();
        batch.forEach(records::add);
        JavaType eventType = Json.MAPPER.getTypeFactory().constructParametricType(CloudEvent.class, dataType);
        Subscription<T> subscription =
                new Subscription<>(consumer, Json.MAPPER.readerFor(eventType), transactions, handler);
        List<Span> applying = spans.applying(records);
        Queue<Long> inHand = inHandSince.computeIfAbsent(consumer, this::watch);
        Long since = records.stream().mapToLong(ConsumerRecord::timestamp).min().orElseGet(clock::millis);
        inHand.add(since);
        return Uni.createFrom()
                .deferred(() -> applyOrIsolate(subscription, records))
                .onFailure()
                .invoke(failure -> LOG.warnf("%s will try its batch again: %s", consumer, failure))
                .onFailure()
                .retry()
                .withBackOff(Duration.ofMillis(200), Duration.ofSeconds(5))
                .indefinitely()
                .eventually(() -> {
                    inHand.remove(since);
                    applying.forEach(Span::end);
                });
    }

    /** The counter starts at 0 here, because Prometheus sees no rise in one that appears with its first dead letter. */
    private Queue<Long> watch(String consumer) {
        Queue<Long> since = new ConcurrentLinkedQueue<>();
        metrics.counter("girolane.dead.letters", "consumer", consumer);
        metrics.gauge(
                "girolane.consumer.lag.seconds",
                Tags.of("consumer", consumer),
                since,
                batches -> batches.stream()
                                .mapToLong(oldest -> Math.max(0, clock.millis() - oldest))
                                .max()
                                .orElse(0)
                        / 1e3);
        return since;
    }

    private record Subscription<T>(
            String consumer, ObjectReader reader, Transactions transactions, Handler<T> handler) {
        CloudEvent<T> read(ConsumerRecord<String, String> record) {
            try {
                return requireNonNull(reader.<CloudEvent<T>>readValue(record.value()), "the record holds no event");
            } catch (JsonProcessingException unreadable) {
                throw new IllegalArgumentException("not the expected CloudEvent: " + unreadable.getOriginalMessage());
            }
        }
    }

    /** A batch with a bad record in it is halved until that record stands alone. */
    private <T> Uni<Void> applyOrIsolate(Subscription<T> subscription, List<ConsumerRecord<String, String>> records) {
        int half = records.size() / 2;
        return Uni.createFrom()
                .item(() -> records.stream().map(subscription::read).toList())
                .chain(events -> subscription
                        .transactions()
                        .transaction(transaction -> applyNew(transaction, subscription, events)))
                .onFailure(Failures::isBadData)
                .recoverWithUni(failure -> records.size() == 1
                        ? bury(subscription.consumer(), records.get(0), failure)
                        : Steps.each(
                                List.of(records.subList(0, half), records.subList(half, records.size())),
                                part -> applyOrIsolate(subscription, part)));
    }

    private <T> Uni<Void> applyNew(Transaction transaction, Subscription<T> subscription, List<CloudEvent<T>> events) {
        Statement remember =
                Statement.of("""
                INSERT INTO inbox (consumer, event_id, received_at) SELECT ?, unnest(?::text[]), ?
                ON CONFLICT DO NOTHING RETURNING event_id""", subscription.consumer(), Statement.column(events, CloudEvent::id), clock.instant());
        return transaction
                .list(remember, row -> new EventId(row.text("event_id")))
                .map(unseen -> firstOfEach(events, new HashSet<>(unseen)))
                .chain(fresh -> fresh.isEmpty()
                        ? Steps.done()
                        : subscription.handler().apply(transaction, fresh).replaceWithVoid());
    }

    private static <T> List<CloudEvent<T>> firstOfEach(List<CloudEvent<T>> events, Set<EventId> wanted) {
        List<CloudEvent<T>> fresh = new ArrayList<>();
        for (CloudEvent<T> event : events) {
            if (wanted.remove(event.id())) {
                fresh.add(event);
            }
        }
        return fresh;
    }

    private Uni<Void> bury(String consumer, ConsumerRecord<String, String> record, Throwable failure) {
        String place = record.topic() + ":" + record.partition() + ":" + record.offset();
        DeadLetter letter = new DeadLetter(
                consumer,
                record.topic(),
                record.partition(),
                record.offset(),
                clipped(record.key()),
                clipped(record.value()),
                requireNonNull(clipped(failure.toString())));
        OutboxEvent outboxEvent =
                new OutboxEvent(EventType.DEAD_LETTER_CREATED, Mode.LIVE, null, place, TraceParent.start(), letter);
        return database.transaction(transaction -> outbox.publish(transaction, outboxEvent))
                .invoke(() -> {
                    LOG.errorf("%s cannot use the record at %s; it is now a dead letter", consumer, place);
                    metrics.counter("girolane.dead.letters", "consumer", consumer)
                            .increment();
                });
    }

    private static @Nullable String clipped(@Nullable String text) {
        return text == null || text.length() <= DEAD_LETTER_CHARACTERS
                ? text
                : text.substring(0, DEAD_LETTER_CHARACTERS);
    }
}
