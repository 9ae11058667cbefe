package dev.girolane.portal.books;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a batch's page offers. It offers nothing that the API is known to refuse.
 *
 * @param whyNoCancel the API's reason, where the batch is open and cannot be cancelled
 */
public record BatchActions(
        boolean cancel,
        boolean askAgain,
        boolean download,
        @Nullable String whyNoCancel) {
    /** @param cancelRefusal asked for only while the batch is open */
    static BatchActions of(BatchResource.Batch batch, Supplier<Optional<String>> cancelRefusal) {
        String refusal = batch.isOpen() ? cancelRefusal.get().orElse(null) : null;
        boolean byFile = batch.filePath() != null;
        boolean free = batch.blockedBy() == null || batch.blockedBy().equals("no_signing_page");
        return new BatchActions(
                batch.isOpen() && refusal == null,
                !byFile && free && batch.status().equals("pending"),
                byFile && free && batch.cancelledAt() == null,
                refusal);
    }
}
