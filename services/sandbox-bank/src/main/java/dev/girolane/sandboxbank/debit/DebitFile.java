package dev.girolane.sandboxbank.debit;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pain.008 that has been read.
 *
 * @param version such as {@code pain.008.001.08}
 * @param fault why the bank refuses all of it
 */
record DebitFile(
        String version,
        String messageId,
        List<Item> items,
        @Nullable Fault fault) {
    /** @param signedOn its mandate's day */
    record Item(
            String block, LocalDate dueDay, boolean inSum, String endToEndId, LocalDate signedOn, DebitTerms terms) {}

    /** @param code ISO's */
    record Fault(String code, String words) {}
}
