package dev.girolane.sandboxbank.ebics;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Worker;
import dev.girolane.database.Workers;
import dev.girolane.ebics.ReturnCode;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Stores transactions and their segments, so that any replica can serve the next request. */
@Singleton
@Startup
final class OpenTransactions {
    /** A real bank waits an hour or more. This one gives up soon, so that a test can see what follows. */
    private static final Duration UPLOAD_PATIENCE = Duration.ofSeconds(15);

    private static final Duration DOWNLOAD_PATIENCE = Duration.ofMinutes(10);
    private static final int MOST_OF_A_USER = 20;

    private final Database database;
    private final Notices notices;
    private final Clock clock;
    private final Worker sweeper;

    OpenTransactions(Database database, Notices notices, Workers workers, Clock clock) {
        this.database = database;
        this.notices = notices;
        this.clock = clock;
        this.sweeper = workers.add("EBICS transactions that were left open", Duration.ofSeconds(20), this::endExpired);
    }

    static String nextId() {
        return HexFormat.of().withUpperCase().formatHex(Ids.randomBytes(16));
    }

    /** A user's oldest download makes way, since nothing is lost with it. */
    void begin(OpenTransaction open, int reached) {
        database.execute(Statement.of(
                        "DELETE FROM ebics_transaction WHERE id IN (SELECT id FROM ebics_transaction WHERE user_id = ? AND state ->> 'upload' IS NULL ORDER BY expires_at DESC OFFSET ?)",
                        open.userId(),
                        MOST_OF_A_USER))
                .chain(() -> database.execute(Statement.of(
                        "INSERT INTO ebics_transaction VALUES (?, ?, ?::text::json, ?, ?)",
                        open.id(),
                        open.userId(),
                        Json.write(open),
                        reached,
                        expiry(open))))
                .await()
                .indefinitely();
    }

    Optional<OpenTransaction> find(String id) {
        return database.first(
                        Statement.of(
                                "SELECT state::text FROM ebics_transaction WHERE id = ? AND expires_at > ?",
                                id.toUpperCase(Locale.ROOT),
                                clock.instant()),
                        OpenTransactions::read)
                .await()
                .indefinitely();
    }

    /** Segments go strictly in order. A download's may be fetched again. */
    void advance(OpenTransaction open, int segment) {
        Refusal.unless(segment <= open.segments(), ReturnCode.TX_SEGMENT_NUMBER_EXCEEDED);
        int moved = database.execute(Statement.of(
                        "UPDATE ebics_transaction SET reached = greatest(reached, ?), expires_at = ? WHERE id = ? AND (reached = ? OR (? AND reached >= ?))",
                        segment,
                        expiry(open),
                        open.id(),
                        segment - 1,
                        open.upload() == null,
                        segment))
                .await()
                .indefinitely();
        Refusal.unless(moved == 1, ReturnCode.TX_RECOVERY_SYNC);
    }

    void keep(OpenTransaction open, int number, String content) {
        database.execute(Statement.of("INSERT INTO ebics_segment VALUES (?, ?, ?)", open.id(), number, content))
                .await()
                .indefinitely();
    }

    String segment(OpenTransaction open, int number) {
        return database.first(
                        Statement.of(
                                "SELECT content FROM ebics_segment WHERE transaction_id = ? AND number = ?",
                                open.id(),
                                number),
                        row -> row.text("content"))
                .await()
                .indefinitely()
                .orElseThrow(() -> new Refusal(ReturnCode.TX_ABORT));
    }

    /** Ends a transaction whose segments have all passed, together with what follows from it. That happens once at most. */
    void end(OpenTransaction open, Function<Transaction, Uni<?>> outcome) {
        database.transaction(transaction -> transaction
                        .execute(Statement.of(
                                "DELETE FROM ebics_transaction WHERE id = ? AND reached = ?",
                                open.id(),
                                open.segments()))
                        .invoke(ended -> Refusal.unless(ended == 1, ReturnCode.TX_RECOVERY_SYNC))
                        .call(() -> outcome.apply(transaction)))
                .await()
                .indefinitely();
    }

    private Instant expiry(OpenTransaction open) {
        if (open.upload() != null) {
            sweeper.wakeAfter(UPLOAD_PATIENCE);
        }
        return clock.instant().plus(open.upload() == null ? DOWNLOAD_PATIENCE : UPLOAD_PATIENCE);
    }

    private Uni<Boolean> endExpired() {
        return database.transaction(transaction -> transaction
                        .list(
                                Statement.of(
                                        "DELETE FROM ebics_transaction WHERE expires_at <= ? RETURNING state::text",
                                        clock.instant()),
                                OpenTransactions::read)
                        .chain(ended -> Steps.each(
                                ended.stream()
                                        .filter(open -> open.upload() != null)
                                        .toList(),
                                open -> notices.record(
                                        transaction,
                                        open.userId(),
                                        open.orderId(),
                                        Notices.Step.BROKEN_OFF,
                                        Notices.Step.FAILED))))
                .replaceWith(false);
    }

    private static OpenTransaction read(Row row) {
        return row.json("state", OpenTransaction.class);
    }
}
