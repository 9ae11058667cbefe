package dev.girolane.collections.bank.order;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.client.BankFileClient;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.files.BankOrder;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.id.BankOrderId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jspecify.annotations.Nullable;

/**
 * Stores which batches have been given to a connection. A file has one way to the bank at a time: whoever sets its batch's
 * {@code downloaded_at} has it, be that a person or the connection.
 */
@Singleton
public final class Uploads {
    private static final String SELECT = "SELECT * FROM batch_upload WHERE batch_id = ?";

    private final Database database;
    private final BankFileClient pis;
    private final Clock clock;

    public record Upload(
            String batchId,
            CollectionAccountId account,
            BankConnectionId connection,
            BankOrderId order,
            BankOrder state,
            boolean again,
            Instant createdAt) {}

    Uploads(Database database, @RestClient BankFileClient pis, Clock clock) {
        this.database = database;
        this.pis = pis;
        this.clock = clock;
    }

    /** SQL for the {@link BankOrder} of a row of that table, as JSON, or null. */
    public static String stateOf(String table) {
        return "(SELECT json_build_object('status', status, 'number', number, 'detail', detail)::text FROM batch_upload WHERE batch_id = "
                + table + ".id)";
    }

    public Uni<Optional<Upload>> find(Sql sql, String batchId) {
        return sql.first(Statement.of(SELECT, batchId), Uploads::read);
    }

    /**
     * Gives a batch to the account's connection, and answers false if it is cancelled, has no file yet, or has another way already.
     *
     * @param asked whether a person wants it, also after an earlier try
     * @param vouched whether they say that a file which was downloaded never reached the bank
     */
    public Uni<Boolean> claim(
            Transaction transaction,
            BatchSource source,
            String batchId,
            CollectionAccount account,
            boolean asked,
            boolean vouched) {
        Instant now = clock.instant();
        return transaction
                .execute(Statement.of(
                        "SELECT FROM " + source.table() + " WHERE id = ? AND cancelled_at IS NULL AND "
                                + source.hasFile() + " AND (downloaded_at IS NULL OR ?) FOR NO KEY UPDATE",
                        batchId,
                        vouched))
                .chain(free -> free == 0
                        ? Steps.just(0)
                        : transaction.execute(Statement.of(
                                """
                        INSERT INTO batch_upload VALUES (?, ?, ?, ?, 'waiting', NULL, NULL, ?, ?) ON CONFLICT (batch_id) DO UPDATE
                        SET connection_id = excluded.connection_id, order_id = excluded.order_id, status = 'waiting', number = NULL, detail = NULL, created_at = excluded.created_at, again = true
                        WHERE ? AND batch_upload.status IN ('withdrawn', 'refused')""",
                                batchId,
                                account.id(),
                                account.bankConnectionId(),
                                BankOrderId.next(now),
                                vouched,
                                now,
                                asked)))
                .call(claimed -> claimed == 0
                        ? Steps.done()
                        : transaction.execute(Statement.of(
                                "UPDATE " + source.table() + " SET downloaded_at = ? WHERE id = ?", now, batchId)))
                .map(claimed -> claimed == 1);
    }

    /**
     * Notes what {@code pis-gateway} said, and answers whether that is a new status. A file that will not be carried out is free for a
     * person again. The batch is locked first, as everywhere.
     */
    public Uni<Boolean> note(Transaction transaction, String table, Upload known, BankOrder state) {
        boolean free = state.status() == BankOrder.Status.REFUSED || state.status() == BankOrder.Status.WITHDRAWN;
        return transaction
                .execute(Statement.of("SELECT FROM " + table + " WHERE id = ? FOR NO KEY UPDATE", known.batchId()))
                .chain(() -> transaction.execute(Statement.of(
                        "UPDATE batch_upload SET status = ?, number = ?, detail = ? WHERE batch_id = ? AND order_id = ? AND (status = ? OR (? AND status NOT IN ('refused', 'withdrawn')))",
                        state.status(),
                        state.number(),
                        state.detail(),
                        known.batchId(),
                        known.order(),
                        known.state().status(),
                        free)))
                .map(changed -> changed == 1 && state.status() != known.state().status())
                .call(moved -> moved && free && known.state().status() != BankOrder.Status.REFUSED
                        ? transaction.execute(Statement.of(
                                "UPDATE " + table + " SET downloaded_at = NULL WHERE id = ?", known.batchId()))
                        : Steps.done());
    }

    /**
     * Makes sure that the connection will not upload a batch, or fails.
     *
     * @param vouched whether a person says that the bank does not have it, or has deleted it
     */
    public Uni<Void> takeBack(String table, String batchId, boolean vouched) {
        return find(database, batchId)
                .chain(found -> Steps.ifPresent(
                        found.filter(upload -> upload.state().status() != BankOrder.Status.WITHDRAWN),
                        upload -> pis.withdraw(upload.order(), vouched)
                                .call(state ->
                                        database.transaction(transaction -> note(transaction, table, upload, state)))
                                .invoke(state -> {
                                    if (state.status() != BankOrder.Status.WITHDRAWN) {
                                        throw atTheBank(state, vouched);
                                    }
                                })));
    }

    /** For a cancellation that holds the batch's lock, since the connection may have claimed it after {@link #takeBack}. */
    public Uni<?> requireNone(Transaction transaction, String batchId) {
        return find(transaction, batchId).invoke(found -> {
            if (found.filter(upload -> upload.state().status() != BankOrder.Status.WITHDRAWN)
                    .isPresent()) {
                throw Problem.conflict(
                        "batch_uploaded", "This batch has just been given to the bank connection. Try again.");
            }
        });
    }

    /** For a person's download, both before it is noted and after, since the connection may claim the batch in between. A refusal is thereby dealt with. */
    public Uni<?> requireFreeToDownload(String table, String batchId) {
        return find(database, batchId)
                .chain(found -> Steps.ifPresent(
                        found.filter(upload -> upload.state().status() != BankOrder.Status.WITHDRAWN), upload -> {
                            if (upload.state().status() != BankOrder.Status.REFUSED) {
                                throw Problem.conflict(
                                        "batch_uploaded",
                                        "The bank connection uploads this batch, so do not upload it yourself. For a copy to keep, add copy=true.");
                            }
                            return takeBack(table, batchId, false);
                        }));
    }

    /** A wrong word that the bank does not have a batch pays it twice, so it takes more than a key. */
    public void requireMayVouch(Caller caller, boolean vouches) {
        if (vouches) {
            caller.requireProvedUser("batches", "A live batch is declared to be not at the bank", clock.instant());
        }
    }

    /** A copy is only of a file that has gone another way, so it needs no gate. */
    public static void requireCopyOf(@Nullable BankOrder order) {
        if (order == null || !order.status().mayBeAtTheBank()) {
            throw Problem.invalid("copy", "is only for a batch that a bank connection has uploaded");
        }
    }

    private static Problem atTheBank(BankOrder state, boolean vouched) {
        String which = state.number() == null ? "this batch" : "this batch as order " + state.number();
        return Problem.conflict(
                "batch_uploaded",
                vouched
                        ? "The upload of this batch may still be on its way. Try again in three minutes."
                        : (state.status() == BankOrder.Status.UNKNOWN ? "The bank may have " : "The bank has ") + which
                                + ". If the bank tells you that it does not have it, or has deleted it, repeat this with not_at_bank=true.");
    }

    private static Upload read(Row row) {
        return new Upload(
                row.text("batch_id"),
                new CollectionAccountId(row.text("collection_account_id")),
                new BankConnectionId(row.text("connection_id")),
                new BankOrderId(row.text("order_id")),
                new BankOrder(
                        row.constant("status", BankOrder.Status.class),
                        row.optionalText("number"),
                        row.optionalText("detail")),
                row.flag("again"),
                row.instant("created_at"));
    }
}
