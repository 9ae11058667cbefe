package dev.girolane.portal.debit;

import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.debit.DebitView;
import dev.girolane.model.files.BankOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

public record DebitBatch(
        String id,
        String status,
        String collectionAccountId,
        String scheme,
        Currency currency,
        long count,
        long amount,
        List<Total> totals,
        @Nullable LocalDate firstCollectionDate,
        @Nullable LocalDate lastCollectionDate,
        @Nullable String filePath,
        Instant createdAt,
        @Nullable BankOrder bankOrder) {
    public record Total(DebitStatus status, long count, long amount) {}

    /** @param id its payment's */
    public record Item(
            String id, String accountId, @Nullable String holder, DebitView debit) {}

    /** Whether the bank has yet to collect or reject some of it. */
    public boolean isOpen() {
        return status.equals("pending") || status.equals("sent");
    }

    public boolean isPending() {
        return status.equals("pending");
    }

    public boolean isAtTheBank() {
        return bankOrder != null && bankOrder.status().mayBeAtTheBank();
    }

    /** Whether a connection has its file, so that no person may upload it. */
    public boolean isTaken() {
        return isAtTheBank() || (bankOrder != null && !bankOrder.status().isFinal());
    }

    public boolean mayBeCancelled() {
        return isOpen()
                && totals.stream()
                        .noneMatch(total ->
                                total.status() == DebitStatus.COLLECTED || total.status() == DebitStatus.RETURNED);
    }
}
