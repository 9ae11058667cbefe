package dev.girolane.messaging;

import dev.girolane.database.Rows;
import dev.girolane.database.Statement;
import dev.girolane.database.Writes;
import dev.girolane.events.CloudEvent;
import dev.girolane.events.Mode;
import dev.girolane.events.Topic;
import dev.girolane.events.id.EventId;
import dev.girolane.events.json.Json;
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

    public Uni<Void> publish(Writes transaction, Fact fact) {
        return write(transaction, List.of(insert(fact)));
    }

    /** Runs writes as one statement, some of them made by {@link #insert}. */
    public Uni<Void> write(Writes transaction, List<Statement> writes) {
        transaction.afterCommit(wakeRelay);
        return transaction.execute(Statement.together(writes)).replaceWithVoid();
    }

    /** The write for an event, to be joined with others. Whoever runs it outside {@link #write} calls {@link #committed}. */
    public Statement insert(Fact fact) {
        Instant now = clock.instant();
        return Statement.of(INSERT, fact.topic().nameIn(fact.mode()), fact.subject(), payload(fact, now), now);
    }

    /** The same for many events, which keep their order. */
    public Statement insert(List<Fact> facts) {
        Instant now = clock.instant();
        return Rows.of(facts)
                .text("topic", fact -> fact.topic().nameIn(fact.mode()))
                .text("key", Fact::subject)
                .text("payload", fact -> payload(fact, clock.instant()))
                .column("created_at", "timestamptz", fact -> now)
                .insertInto("outbox");
    }

    /** An update and its event as one statement, which writes neither if the update finds no row. Call {@link #committed} after it. */
    public Statement insertIfWritten(Statement update, Fact fact) {
        Instant now = clock.instant();
        return Statement.of("WITH written AS (")
                .plus(update)
                .plus(
                        "RETURNING 1) INSERT INTO outbox (topic, key, payload, created_at) SELECT ?, ?, ?, ? FROM written",
                        fact.topic().nameIn(fact.mode()),
                        fact.subject(),
                        payload(fact, now),
                        now);
    }

    private String payload(Fact fact, Instant now) {
        CloudEvent<Record> event = new CloudEvent<>(
                "1.0",
                EventId.next(now),
                source,
                fact.type(),
                fact.subject(),
                now,
                "application/json",
                fact.account(),
                fact.mode(),
                fact.traceparent(),
                fact.data());
        return Json.write(event);
    }

    /** Publishes a dead letter's record again, as it was. */
    public Uni<Void> resend(Writes transaction, String topic, String key, String payload) {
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
