package dev.girolane.collections.debit;

import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.bank.order.Uploads;
import dev.girolane.collections.core.debit.DebitBlockId;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.model.json.Json;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stores batches of direct debits, and their blocks. A batch is locked before its payments. */
@Singleton
public final class DebitBatches {
    static final String TABLE = "debit_batch";

    private static final String SELECT = """
            SELECT id, mode, collection_account_id, scheme, creditor::text, first_day, last_day, gathered_through, created_at, downloaded_at, cancelled_at
            FROM debit_batch WHERE""";

    private final Database database;
    private final Uploads uploads;

    DebitBatches(Database database, Uploads uploads) {
        this.uploads = uploads;
        this.database = database;
    }

    public Uni<DebitBatch> show(Reach reach, DebitBatchId id) {
        return get(reach, id).chain(this::show);
    }

    Uni<DebitBatch> show(StoredBatch batch) {
        return blocks(database, batch.id())
                .chain(blocks -> database.list(
                                Statement.of(
                                        "SELECT status, count(*), sum(amount)::bigint AS amount FROM debit WHERE batch_id = ? GROUP BY status ORDER BY status",
                                        batch.id()),
                                row -> new DebitBatch.Total(
                                        row.constant("status", DebitStatus.class),
                                        row.number("count"),
                                        row.number("amount")))
                        .chain(totals -> uploads.find(database, batch.id().value())
                                .map(upload -> DebitBatch.of(
                                        batch,
                                        blocks,
                                        totals,
                                        upload.map(Uploads.Upload::state).orElse(null)))));
    }

    Uni<StoredBatch> get(Reach reach, DebitBatchId id) {
        return database.first(Statement.of(SELECT).plus(reach.overRow()).plus("AND id = ?", id), DebitBatches::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("debit batch")));
    }

    /** A batch that found nothing to gather is gone. */
    Uni<Optional<StoredBatch>> lock(Transaction transaction, DebitBatchId id) {
        return transaction.first(Statement.of(SELECT + " id = ? FOR NO KEY UPDATE", id), DebitBatches::read);
    }

    Uni<Page<StoredBatch>> page(Reach reach, Paging paging) {
        return database.list(reach.newest(Statement.of(SELECT + " true"), paging), DebitBatches::read)
                .map(paging::page);
    }

    Uni<Integer> add(Transaction transaction, StoredBatch batch) {
        return transaction.execute(Statement.of(
                """
                INSERT INTO debit_batch (id, mode, collection_account_id, scheme, creditor, first_day, last_day, gathered_through, created_at, automatic)
                VALUES (?, ?, ?, ?, ?::text::json, ?, ?, ?, ?, (SELECT bank_connection_id IS NOT NULL AND send_automatically FROM collection_account WHERE id = ?))""",
                batch.id(),
                batch.mode(),
                batch.account(),
                batch.scheme(),
                Json.write(batch.creditor()),
                batch.firstDay(),
                batch.lastDay(),
                batch.gatheredThrough(),
                batch.createdAt(),
                batch.account()));
    }

    Uni<Integer> remove(Transaction transaction, DebitBatchId id) {
        return transaction.execute(Statement.of("DELETE FROM debit_batch WHERE id = ?", id));
    }

    Uni<Integer> noteGathered(Transaction transaction, DebitBatchId id, @Nullable String through) {
        return transaction.execute(
                Statement.of("UPDATE debit_batch SET gathered_through = ? WHERE id = ?", through, id));
    }

    /** Answers 0 if it has been cancelled. */
    Uni<Integer> noteDownload(DebitBatchId id, Instant now) {
        return database.execute(Statement.of(
                "UPDATE debit_batch SET downloaded_at = coalesce(downloaded_at, ?) WHERE id = ? AND cancelled_at IS NULL",
                now,
                id));
    }

    Uni<Integer> noteCancellation(Transaction transaction, DebitBatchId id, Instant now) {
        return transaction.execute(
                Statement.of("UPDATE debit_batch SET cancelled_at = coalesce(cancelled_at, ?) WHERE id = ?", now, id));
    }

    Uni<List<DebitBlock>> blocks(Sql sql, DebitBatchId id) {
        return sql.list(
                Statement.of("SELECT * FROM debit_block WHERE batch_id = ? ORDER BY id", id),
                row -> new DebitBlock(
                        new DebitBlockId(row.text("id")),
                        row.date("day"),
                        row.constant("sequence_type", SequenceType.class),
                        row.integer("count"),
                        row.number("amount")));
    }

    Statement save(StoredBatch batch, Collection<DebitBlock> blocks) {
        return Rows.of(blocks)
                .text("id", DebitBlock::id)
                .text("batch_id", block -> batch.id())
                .text("collection_account_id", block -> batch.account())
                .column("day", "date", DebitBlock::day)
                .text("sequence_type", DebitBlock::type)
                .column("count", "integer", DebitBlock::count)
                .column("amount", "bigint", DebitBlock::amount)
                .insertInto("debit_block")
                .plus("ON CONFLICT (id) DO UPDATE SET count = excluded.count, amount = excluded.amount");
    }

    Uni<Integer> noteRefusal(Transaction transaction, DebitBlockId block, String code) {
        return transaction.execute(Statement.of(
                "UPDATE debit_block SET reason_code = coalesce(reason_code, ?) WHERE id = ?", code, block));
    }

    private static StoredBatch read(Row row) {
        return new StoredBatch(
                new DebitBatchId(row.text("id")),
                row.mode(),
                new CollectionAccountId(row.text("collection_account_id")),
                row.constant("scheme", DebitScheme.class),
                row.json("creditor", Creditor.class),
                row.date("first_day"),
                row.date("last_day"),
                row.optionalText("gathered_through"),
                row.instant("created_at"),
                row.optionalInstant("downloaded_at"),
                row.optionalInstant("cancelled_at"));
    }
}
