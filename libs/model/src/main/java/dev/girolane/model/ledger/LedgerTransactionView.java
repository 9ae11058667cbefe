package dev.girolane.model.ledger;

import dev.girolane.model.id.LedgerTransactionId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set of entries that sum to zero. */
public record LedgerTransactionView(
        LedgerTransactionId id,
        long version,
        String kind,
        Currency currency,
        @Nullable PaymentId paymentId,
        @Nullable OutboundId outboundId,
        @Nullable LocalDate bookingDate,
        Instant postedAt,
        List<Entry> entries) {
    /** A debit when the amount is positive, a credit when it is negative. */
    public record Entry(LedgerAccount account, String owner, long amount, Purpose purpose) {}
}
