package dev.girolane.messaging;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Worker;
import dev.girolane.database.Workers;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.UUID;

/**
 * Moves the outbox to Kafka in order, and deletes a row only once Kafka has it. One replica relays at a time, under a
 * lease. A crash in between sends some events again, with the same ids.
 */
@Singleton
@Startup
final class Relay {
    private static final int BATCH = 1_000;
    // Every batch costs Kafka a flush and each consumer a transaction, so the fuller one was, the longer the next
    // gathers.
    private static final long GATHERING_MILLIS_PER_EVENT = 20;
    private static final long LONGEST_GATHERING_MILLIS = 250;

    private static final String CLAIM = """
            WITH lease AS (
                INSERT INTO outbox_lease (holder, held_until)
                SELECT ?, now() + interval '8 seconds' WHERE (SELECT min(id) FROM outbox) IS NOT NULL
                ON CONFLICT (only_row) DO UPDATE SET holder = excluded.holder, held_until = excluded.held_until
                WHERE outbox_lease.holder = excluded.holder OR outbox_lease.held_until < now()
                RETURNING 1)
            SELECT id, topic, key, payload FROM outbox WHERE EXISTS (SELECT FROM lease) ORDER BY id LIMIT ?""";

    private final String holder = UUID.randomUUID().toString();
    private final Database database;
    private final KafkaSender kafka;
    private final Worker worker;

    private record Waiting(long id, KafkaSender.Message message) {}

    Relay(Database database, KafkaSender kafka, Workers workers) {
        this.database = database;
        this.kafka = kafka;
        this.worker = workers.add("the outbox relay", Duration.ofSeconds(1), this::relayBatch);
    }

    void wake() {
        worker.wake();
    }

    private Uni<Boolean> relayBatch() {
        return database.list(Statement.of(CLAIM, holder, BATCH), Relay::read).chain(this::relay);
    }

    private Uni<Boolean> relay(List<Waiting> batch) {
        if (batch.isEmpty()) {
            return Steps.just(false);
        }
        Uni<Integer> relayed =
                kafka.send(batch.stream().map(Waiting::message).toList()).chain(() -> forget(batch));
        Duration gathering =
                Duration.ofMillis(Math.min(LONGEST_GATHERING_MILLIS, GATHERING_MILLIS_PER_EVENT * batch.size()));
        return batch.size() == BATCH
                ? relayed.replaceWith(true)
                : relayed.onItem().delayIt().by(gathering).replaceWith(false);
    }

    private Uni<Integer> forget(List<Waiting> batch) {
        Long[] ids = batch.stream().map(Waiting::id).toArray(Long[]::new);
        return database.execute(Statement.together(List.of(
                Statement.of("UPDATE outbox_lease SET held_until = '-infinity' WHERE holder = ?", holder),
                Statement.of("DELETE FROM outbox WHERE id = ANY (?)", (Object) ids))));
    }

    private static Waiting read(Row row) {
        return new Waiting(
                row.number("id"), new KafkaSender.Message(row.text("topic"), row.text("key"), row.text("payload")));
    }
}
