package dev.girolane.messaging;

import dev.girolane.database.Rows;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.CloudEventBuilder;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.id.EventId;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.ServiceCredential;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Stores events in the transaction that makes them true. The {@link Relay} takes them to Kafka. */
@Singleton
public final class Outbox {
    private static final String INSERT = "INSERT INTO outbox (topic, key, payload, created_at) VALUES (?, ?, ?, ?)";

    private final String source;
    private final Clock clock;
    private final Runnable wakeRelay;

    Outbox(ServiceCredential service, Clock clock, Relay relay) {
        this.source = "/girolane/" + service.name();
        this.clock = clock;
        this.wakeRelay = relay::wake;
    }

    public Uni<Void> publish(Transaction transaction, OutboxEvent outboxEvent) {
        return write(transaction, List.of(insert(outboxEvent)));
    }

    /** Runs writes as one statement, some of them made by {@link #insert}. */
    public Uni<Void> write(Transaction transaction, List<Statement> writes) {
        transaction.afterCommit(wakeRelay);
        return transaction.execute(Statement.together(writes)).replaceWithVoid();
    }

    /** The write for an event, to be joined with others. Whoever runs it outside {@link #write} calls {@link #committed}. */
    public Statement insert(OutboxEvent outboxEvent) {
        Instant now = clock.instant();
        return Statement.of(
                INSERT,
                outboxEvent.topic().nameIn(outboxEvent.mode()),
                outboxEvent.subject(),
                payload(outboxEvent, now),
                now);
    }

    /** Gives one write for many events, which keep their order. */
    public Statement insert(List<OutboxEvent> outboxEvents) {
        Instant now = clock.instant();
        return Rows.of(outboxEvents)
                .text("topic", outboxEvent -> outboxEvent.topic().nameIn(outboxEvent.mode()))
                .text("key", OutboxEvent::subject)
                .text("payload", outboxEvent -> payload(outboxEvent, clock.instant()))
                .column("created_at", "timestamptz", outboxEvent -> now)
                .insertInto("outbox");
    }

    /** An update and its event as one statement, which writes neither if the update finds no row. Call {@link #committed} after it. */
    public Statement insertIfWritten(Statement update, OutboxEvent outboxEvent) {
        Instant now = clock.instant();
        return Statement.of("WITH written AS (")
                .plus(update)
                .plus(
                        "RETURNING 1) INSERT INTO outbox (topic, key, payload, created_at) SELECT ?, ?, ?, ? FROM written",
                        outboxEvent.topic().nameIn(outboxEvent.mode()),
                        outboxEvent.subject(),
                        payload(outboxEvent, now),
                        now);
    }

    private String payload(OutboxEvent outboxEvent, Instant now) {
        CloudEvent<Record> event = CloudEventBuilder.<Record>cloudEvent()
                .specversion("1.0")
                .id(EventId.next(now))
                .source(source)
                .type(outboxEvent.type().wireName())
                .subject(outboxEvent.subject())
                .time(now)
                .datacontenttype("application/json")
                .mode(outboxEvent.mode())
                .traceparent(outboxEvent.traceparent())
                .data(outboxEvent.data())
                .accountid(outboxEvent.account())
                .build();
        return Json.write(event);
    }

    /** Publishes a dead letter's record again, as it was. */
    public Uni<Void> resend(Transaction transaction, String topic, String key, String payload) {
        // The relay would wait for ever at a topic that does not exist.
        if (Stream.of(Topic.values())
                .noneMatch(
                        known -> topic.equals(known.nameIn(Mode.LIVE)) || topic.equals(known.nameIn(Mode.SANDBOX)))) {
            throw new IllegalArgumentException("there is no topic " + topic);
        }
        return write(transaction, List.of(Statement.of(INSERT, topic, key, payload, clock.instant())));
    }

    public void committed() {
        wakeRelay.run();
    }
}
