package dev.girolane.collections.debit;

import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.bank.order.Uploads;
import dev.girolane.collections.core.debit.DebitBlockId;
import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Rows;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Keeps each batch's file as it was written, in pieces, and hands it out piece by piece. */
@Singleton
@Startup
public final class DebitFiles {
    /** A payer can dispute a debit for thirteen months. After that the file would only keep names and accounts. */
    private static final Duration KEPT_FOR = Duration.ofDays(450);

    private final Database database;
    private final DebitBatches batches;
    private final Uploads uploads;
    private final Clock clock;

    /** @param place by which the pieces sort */
    private record Piece(String place, String xml) {}

    DebitFiles(Database database, DebitBatches batches, Uploads uploads, Retention retention, Clock clock) {
        this.uploads = uploads;
        this.database = database;
        this.batches = batches;
        this.clock = clock;
        retention.keep("debit_file_piece", "created_at", KEPT_FOR);
    }

    /** For a person, who must not upload what a bank connection does. */
    Uni<Multi<String>> downloadByHand(Reach reach, DebitBatchId id, boolean copy) {
        return batches.show(reach, id)
                .call(batch -> copy
                        ? Steps.done().invoke(() -> Uploads.requireCopyOf(batch.bankOrder()))
                        : uploads.requireFreeToDownload(DebitBatches.TABLE, id.value()))
                .chain(() -> download(reach, id))
                .call(() -> copy ? Steps.done() : uploads.requireFreeToDownload(DebitBatches.TABLE, id.value()));
    }

    /** From now on the file may be at the bank. */
    public Uni<Multi<String>> download(Reach reach, DebitBatchId id) {
        return batches.get(reach, id)
                .invoke(batch -> {
                    if (batch.isGathering()) {
                        throw Problem.conflict(
                                "batch_gathering", "This batch is still being written. Ask again in a few seconds.");
                    }
                    if (clock.instant().isAfter(batch.createdAt().plus(KEPT_FOR).minus(Duration.ofDays(1)))) {
                        throw new Problem(
                                410, "file_deleted", "A batch's file is kept for " + KEPT_FOR.toDays() + " days.");
                    }
                })
                .chain(() -> batches.noteDownload(id, clock.instant()))
                .invoke(noted -> {
                    if (noted == 0) {
                        throw Problem.conflict(
                                "batch_cancelled", "This batch is cancelled. Its file must not go to the bank.");
                    }
                })
                .map(noted -> pieces(id));
    }

    /** @param run sorts after that of the debits which were added before */
    Statement add(StoredBatch batch, String run, Map<DebitBlockId, List<Pain008.Item>> items) {
        Pain008 writer = batch.writer();
        return insert(
                batch,
                items.entrySet().stream()
                        .map(block -> new Piece(block.getKey() + " 1 " + run, writer.debits(block.getValue())))
                        .toList());
    }

    /** Adds what surrounds the debits, now that their totals are known. */
    Statement complete(StoredBatch batch, Collection<DebitBlock> blocks) {
        Pain008 writer = batch.writer();
        List<Piece> pieces = new ArrayList<>(List.of(
                new Piece("0", writer.start(batch.id(), blocks, batch.createdAt())), new Piece("~", Pain008.END)));
        blocks.forEach(block -> pieces.addAll(List.of(
                new Piece(block.id() + " 0", writer.blockStart(block)),
                new Piece(block.id() + " 2", Pain008.BLOCK_END))));
        return insert(batch, pieces);
    }

    private Statement insert(StoredBatch batch, List<Piece> pieces) {
        return Rows.of(pieces)
                .text("batch_id", piece -> batch.id())
                .text("place", Piece::place)
                .text("xml", Piece::xml)
                .column("created_at", "timestamptz", piece -> batch.createdAt())
                .insertInto("debit_file_piece");
    }

    Multi<String> pieces(DebitBatchId id) {
        return database.list(
                        Statement.of("SELECT place FROM debit_file_piece WHERE batch_id = ? ORDER BY place", id),
                        row -> row.text("place"))
                .onItem()
                .transformToMulti(places -> Multi.createFrom().iterable(places))
                .onItem()
                .transformToUniAndConcatenate(place -> database.one(
                        Statement.of("SELECT xml FROM debit_file_piece WHERE batch_id = ? AND place = ?", id, place),
                        row -> row.text("xml")));
    }
}
