package dev.girolane.collections.debit;

import dev.girolane.model.Mode;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.DebitBatchId;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A batch's own row.
 *
 * @param firstDay the earliest on which the bank could collect when it was made
 * @param lastDay the latest day whose debits it takes
 * @param gatheredThrough the last payment that has been looked at, or null once its file is complete
 */
record StoredBatch(
        DebitBatchId id,
        Mode mode,
        CollectionAccountId account,
        DebitScheme scheme,
        Creditor creditor,
        LocalDate firstDay,
        LocalDate lastDay,
        @Nullable String gatheredThrough,
        Instant createdAt,
        @Nullable Instant downloadedAt,
        @Nullable Instant cancelledAt) {
    boolean isGathering() {
        return gatheredThrough != null;
    }

    Pain008 writer() {
        return new Pain008(creditor, scheme);
    }
}
