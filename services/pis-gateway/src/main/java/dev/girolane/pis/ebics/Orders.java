package dev.girolane.pis.ebics;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.ebics.OrderKind;
import dev.girolane.model.files.BankOrder;
import dev.girolane.model.files.BankOrder.Status;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.id.BankOrderId;
import dev.girolane.model.json.Json;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stores uploads. Every change of status names the status that it starts from, so of two who race only one acts. */
@Singleton
@Startup
final class Orders {
    /** The gate was asked when it was released, so a release does not last long. */
    private static final Duration RELEASE_LASTS = Duration.ofMinutes(1);

    /** Longer than the last segment can be on its way. */
    private static final Duration IN_FLIGHT = Duration.ofMinutes(3);

    private static final String SELECT = "SELECT *, file::text AS file_json FROM bank_order WHERE ";
    private static final String AT_THE_BANK = "status IN ('unknown', 'uploaded', 'awaiting_signature')";

    private final Database database;
    private final Pieces pieces;
    private final Clock clock;

    /** @param hash as its signature covers it */
    record StoredFile(String id, OrderKind kind, long compressedBytes, String hash) {}

    record Order(
            BankOrderId id,
            BankOrder state,
            @Nullable BankConnectionId connection,
            @Nullable StoredFile file,
            @Nullable Instant releasedUntil,
            int tries,
            @Nullable Instant nextTryAt,
            @Nullable Instant sentAt) {
        boolean isDue(Instant now) {
            return state.status() == Status.WAITING
                    && releasedUntil != null
                    && releasedUntil.isAfter(now)
                    && (nextTryAt == null || !nextTryAt.isAfter(now));
        }
    }

    Orders(Database database, Pieces pieces, Clock clock) {
        this.database = database;
        this.pieces = pieces;
        this.clock = clock;
    }

    Uni<Optional<Order>> find(BankOrderId id) {
        return database.first(Statement.of(SELECT + "id = ?", id), Orders::read);
    }

    Uni<BankOrder> state(BankOrderId id) {
        return find(id).map(found ->
                found.orElseThrow(() -> Problem.notFound("order")).state());
    }

    /** The first file for an id stands. */
    Uni<?> add(BankOrderId id, BankConnectionId connection, StoredFile file) {
        return database.execute(Statement.of(
                        "INSERT INTO bank_order (id, status, connection_id, file, created_at) VALUES (?, 'waiting', ?, ?::text::json, ?) ON CONFLICT DO NOTHING",
                        id,
                        connection,
                        Json.write(file),
                        clock.instant()))
                .call(added -> added == 0 ? pieces.drop(database, file.id()) : Steps.done());
    }

    Uni<Integer> release(Transaction transaction, BankOrderId id) {
        return transaction.execute(Statement.of(
                "UPDATE bank_order SET released_until = ? WHERE id = ? AND status = 'waiting'",
                clock.instant().plus(RELEASE_LASTS),
                id));
    }

    /** Commits that the bank may be about to have it. Answers false if it has been withdrawn, or if its release or its connection has ended. */
    boolean beginLastSegment(BankOrderId id, @Nullable String number, Instant now) {
        return database.execute(Statement.of("""
                UPDATE bank_order SET status = 'unknown', number = ?, sent_at = ?, detail = NULL, released_until = NULL
                WHERE id = ? AND status = 'waiting' AND released_until > ? AND EXISTS (
                    SELECT FROM ebics_connection WHERE id = connection_id AND state ->> 'status' = 'active' AND state ->> 'enabled' = 'true')""", number, now, id, now)).await().indefinitely() == 1;
    }

    /** The bank does not have it. Trying less and less often keeps a wrong setting from having the user locked out. */
    Uni<Integer> postpone(Order order, String why) {
        return database.execute(Statement.of(
                "UPDATE bank_order SET tries = tries + 1, next_try_at = ?, detail = ? WHERE id = ? AND status = 'waiting'",
                clock.instant().plusSeconds(1L << Math.min(order.tries(), 10)),
                why,
                order.id()));
    }

    /** @param sentAt of the try that this is news of */
    Uni<?> move(Sql sql, Order order, Status from, @Nullable Instant sentAt, BankOrder to) {
        return sql.execute(Statement.of(
                        "UPDATE bank_order SET status = ?, number = ?, detail = ? WHERE id = ? AND status = ? AND sent_at IS NOT DISTINCT FROM ?",
                        to.status(),
                        to.number(),
                        to.detail(),
                        order.id(),
                        from,
                        sentAt))
                .call(moved -> moved == 1 && to.status() != Status.WAITING && to.status() != Status.UNKNOWN
                        ? dropFile(sql, order)
                        : Steps.done());
    }

    /**
     * One that never came is remembered too, so that its file cannot follow.
     *
     * @param vouched whether a person says that the bank does not have it, or will not carry it out
     */
    Uni<BankOrder> withdraw(BankOrderId id, boolean vouched) {
        Instant now = clock.instant();
        return database.transaction(transaction -> transaction
                        .execute(Statement.of(
                                "INSERT INTO bank_order (id, status, created_at) VALUES (?, 'withdrawn', ?) ON CONFLICT DO NOTHING",
                                id,
                                now))
                        .chain(() -> transaction.one(Statement.of(SELECT + "id = ? FOR UPDATE", id), Orders::read))
                        .chain(order -> {
                            BankOrder state = order.state();
                            boolean inFlight = state.status() == Status.UNKNOWN
                                    && requireNonNull(order.sentAt())
                                            .plus(IN_FLIGHT)
                                            .isAfter(now);
                            return inFlight || (state.status().mayBeAtTheBank() && !vouched)
                                    ? Steps.done()
                                    : move(
                                            transaction,
                                            order,
                                            state.status(),
                                            order.sentAt(),
                                            new BankOrder(Status.WITHDRAWN, state.number(), state.detail()));
                        }))
                .chain(() -> state(id));
    }

    /** Those whose fate the bank's protocol may yet tell. */
    Uni<List<Order>> atTheBank(Sql sql, BankConnectionId connection) {
        return sql.list(
                Statement.of(
                        SELECT + "connection_id = ? AND " + AT_THE_BANK
                                + " AND sent_at > ? ORDER BY id DESC LIMIT 1000",
                        connection,
                        clock.instant().minus(Duration.ofDays(30))),
                Orders::read);
    }

    Uni<Boolean> anyUnsettled(Sql sql, BankConnectionId connection) {
        return sql.execute(Statement.of(
                        "SELECT FROM bank_order WHERE connection_id = ? AND (status = 'waiting' OR " + AT_THE_BANK
                                + ") LIMIT 1",
                        connection))
                .map(found -> found > 0);
    }

    private Uni<?> dropFile(Sql sql, Order order) {
        return order.file() == null
                ? Steps.done()
                : pieces.drop(sql, order.file().id());
    }

    private static Order read(Row row) {
        return new Order(
                new BankOrderId(row.text("id")),
                new BankOrder(
                        row.constant("status", Status.class), row.optionalText("number"), row.optionalText("detail")),
                row.optional("connection_id", BankConnectionId::new),
                row.optional("file_json", json -> Json.read(json, StoredFile.class)),
                row.optionalInstant("released_until"),
                row.integer("tries"),
                row.optionalInstant("next_try_at"),
                row.optionalInstant("sent_at"));
    }
}
