package dev.girolane.collections.outbound;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.bank.order.Uploads;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.files.BankOrder;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.json.Json;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Stores batches. */
@Singleton
final class Batches {
    static final String TABLE = "outbound_batch";

    private static final String SELECT = """
            SELECT id, mode, collection_account_id, currency, count, amount, file IS NOT NULL AS has_file, approval_url, created_at,
                   downloaded_at, cancelled_at,
                   to_json(ARRAY(SELECT DISTINCT status FROM outbound WHERE batch_id = outbound_batch.id))::text AS item_statuses,
                   EXISTS (SELECT FROM outbound WHERE batch_id = outbound_batch.id AND status = 'pending' AND waiting_for <> 'signature') AS item_held,
                   %s AS bank_order
            FROM outbound_batch WHERE""".formatted(Uploads.stateOf(TABLE));

    private final Database database;

    /** A batch at a connected bank that has an item which is not known to be signed. */
    record Unsigned(BatchId id, CollectionAccountId account, boolean hasPage) {}

    Batches(Database database) {
        this.database = database;
    }

    Uni<Integer> add(
            Transaction transaction,
            BatchId id,
            CollectionAccount account,
            List<Outbound> items,
            @Nullable String file,
            Instant now) {
        return transaction.execute(Statement.of(
                "INSERT INTO outbound_batch (id, mode, collection_account_id, currency, count, amount, file, created_at, automatic) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                id,
                account.mode(),
                account.id(),
                account.currency(),
                items.size(),
                Pain001.total(items).minorUnits(),
                file,
                now,
                account.bankConnectionId() != null && account.sendAutomatically()));
    }

    Uni<Integer> noteApproval(BatchId id, @Nullable URI url) {
        return database.execute(Statement.of("UPDATE outbound_batch SET approval_url = ? WHERE id = ?", url, id));
    }

    Uni<Integer> noteDownload(BatchId id, Instant now) {
        return database.execute(Statement.of(
                "UPDATE outbound_batch SET downloaded_at = coalesce(downloaded_at, ?) WHERE id = ?", now, id));
    }

    Uni<Integer> noteCancellation(Transaction transaction, BatchId id, Instant now) {
        return transaction.execute(Statement.of(
                "UPDATE outbound_batch SET cancelled_at = coalesce(cancelled_at, ?), approval_url = NULL WHERE id = ?",
                now,
                id));
    }

    Uni<Batch> get(Mode mode, BatchId id) {
        return get(new Reach(mode, true, null), id);
    }

    Uni<Batch> get(Reach reach, BatchId id) {
        return database.first(Statement.of(SELECT).plus(reach.overRow()).plus("AND id = ?", id), Batches::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("batch")));
    }

    Uni<Page<Batch>> page(Reach reach, Paging paging) {
        return database.list(reach.newest(Statement.of(SELECT + " true"), paging), Batches::read)
                .map(paging::page);
    }

    Uni<List<Unsigned>> unsigned() {
        return database.list(
                Statement.of("""
                        SELECT id, collection_account_id, approval_url IS NOT NULL AS has_page FROM outbound_batch
                        WHERE id IN (SELECT batch_id FROM outbound WHERE status = 'pending')"""),
                row -> new Unsigned(
                        new BatchId(row.text("id")),
                        new CollectionAccountId(row.text("collection_account_id")),
                        row.flag("has_page")));
    }

    /** The account whose item has waited longest comes first. */
    Uni<List<WaitingTransfers>> waiting(Reach reach) {
        return database.list(
                Statement.of(
                                "SELECT collection_account_id, count(*) FROM outbound WHERE waiting_for = 'signature' AND batch_id IS NULL AND collection_account_id IN (")
                        .plus(reach.listed())
                        .plus(") GROUP BY collection_account_id ORDER BY min(split_part(id, '_', 2))"),
                row -> new WaitingTransfers(
                        new CollectionAccountId(row.text("collection_account_id")), row.number("count")));
    }

    Uni<String> file(Mode mode, BatchId id) {
        return database.first(
                        Statement.of(
                                "SELECT file FROM outbound_batch WHERE mode = ? AND id = ? AND file IS NOT NULL",
                                mode,
                                id),
                        row -> row.text("file"))
                .map(found -> found.orElseThrow(() -> Problem.notFound("batch with a file")));
    }

    private static Batch read(Row row) {
        BatchStatus status = BatchStatus.of(
                Set.of(row.json("item_statuses", OutboundStatus[].class)),
                row.flag("has_file") && row.optionalInstant("downloaded_at") == null,
                row.optionalInstant("cancelled_at") != null);
        URI page = row.optional("approval_url", URI::create);
        return BatchBuilder.batch()
                .id(new BatchId(row.text("id")))
                .status(status)
                .sandbox(row.mode() == Mode.SANDBOX)
                .collectionAccountId(new CollectionAccountId(row.text("collection_account_id")))
                .currency(row.currency())
                .count(row.integer("count"))
                .amount(row.number("amount"))
                .createdAt(row.instant("created_at"))
                .filePath(row.flag("has_file") ? "/v1/outbound-batches/" + row.text("id") + "/file" : null)
                .approvalUrl(page)
                .bankOrder(row.optional("bank_order", json -> Json.read(json, BankOrder.class)))
                .blockedBy(
                        status == BatchStatus.PENDING
                                ? BatchObstacle.ofItself(row.flag("has_file") || page != null, row.flag("item_held"))
                                : null)
                .downloadedAt(row.optionalInstant("downloaded_at"))
                .cancelledAt(row.optionalInstant("cancelled_at"))
                .build();
    }
}
