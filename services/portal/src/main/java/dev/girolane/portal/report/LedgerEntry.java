package dev.girolane.portal.report;

import dev.girolane.money.Money;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.page.Formats;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** @param net what the balance gained */
public record LedgerEntry(
        String id,
        String purpose,
        String ledgerAccount,
        long net,
        Currency currency,
        @Nullable String paymentId,
        @Nullable String outboundId,
        @Nullable LocalDate bookingDate,
        Instant postedAt) {
    public static final List<Column<LedgerEntry>> COLUMNS = List.of(
            new Column<>("id", LedgerEntry::id),
            new Column<>("posted_at", LedgerEntry::postedAt),
            new Column<>("booking_date", LedgerEntry::bookingDate),
            new Column<>("purpose", entry -> Formats.words(entry.purpose())),
            new Column<>("ledger_account", entry -> Formats.words(entry.ledgerAccount())),
            new Column<>("amount", entry -> new Money(entry.net(), entry.currency())),
            new Column<>("currency", LedgerEntry::currency),
            new Column<>("payment_id", LedgerEntry::paymentId),
            new Column<>("outbound_id", LedgerEntry::outboundId));
}
