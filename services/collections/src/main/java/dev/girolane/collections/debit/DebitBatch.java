package dev.girolane.collections.debit;

import dev.girolane.model.Mode;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.files.BankOrder;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.DebitBatchId;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** Direct debits into one account, of one scheme, that go to the bank in one file. */
@Builder(style = BuilderStyle.STAGED)
public record DebitBatch(
        DebitBatchId id,
        Status status,
        boolean sandbox,
        CollectionAccountId collectionAccountId,
        DebitScheme scheme,
        Currency currency,
        long count,
        long amount,

        @Schema(description = "How many of its debits have each status, and their sum.")
        List<Total> totals,

        @Nullable LocalDate firstCollectionDate,
        @Nullable LocalDate lastCollectionDate,

        @Schema(
                description =
                        "The pain.008 to upload at the bank. Null while it is being gathered, and once it is cancelled.")
        @Nullable
        String filePath,

        Instant createdAt,

        @Schema(description = "How far its file has come, if an EBICS connection uploads it.") @Nullable
        BankOrder bankOrder,

        @Schema(description = "When its file was first fetched, by a person or for a connection.") @Nullable
        Instant downloadedAt,

        @Nullable Instant cancelledAt) {
    @Schema(name = "DebitBatchStatus")
    public enum Status {
        /** A large batch is written in the background. */
        GATHERING,
        /** Its file has not been downloaded. */
        PENDING,
        SENT,
        /** Each debit has been collected or rejected. Returns may still follow. */
        COMPLETED,
        CANCELLED
    }

    @Schema(name = "DebitBatchTotal")
    public record Total(DebitStatus status, long count, long amount) {}

    static DebitBatch of(StoredBatch batch, List<DebitBlock> blocks, List<Total> totals, @Nullable BankOrder order) {
        boolean open = totals.stream().anyMatch(total -> total.status() == DebitStatus.SUBMITTED);
        Status status = batch.cancelledAt() != null
                ? Status.CANCELLED
                : batch.isGathering()
                        ? Status.GATHERING
                        : !open ? Status.COMPLETED : batch.downloadedAt() == null ? Status.PENDING : Status.SENT;
        List<LocalDate> days = blocks.stream().map(DebitBlock::day).sorted().toList();
        return DebitBatchBuilder.debitBatch()
                .id(batch.id())
                .status(status)
                .sandbox(batch.mode() == Mode.SANDBOX)
                .collectionAccountId(batch.account())
                .scheme(batch.scheme())
                .currency(Currency.getInstance("EUR"))
                .count(blocks.stream().mapToLong(DebitBlock::count).sum())
                .amount(blocks.stream().mapToLong(DebitBlock::amount).sum())
                .totals(totals)
                .createdAt(batch.createdAt())
                .firstCollectionDate(days.isEmpty() ? null : days.get(0))
                .lastCollectionDate(days.isEmpty() ? null : days.get(days.size() - 1))
                .filePath(
                        status == Status.GATHERING || status == Status.CANCELLED
                                ? null
                                : "/v1/debit-batches/" + batch.id() + "/file")
                .bankOrder(order)
                .downloadedAt(batch.downloadedAt())
                .cancelledAt(batch.cancelledAt())
                .build();
    }
}
