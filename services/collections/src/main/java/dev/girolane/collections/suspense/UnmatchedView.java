package dev.girolane.collections.suspense;

import dev.girolane.collections.books.rules.Assignment;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.id.CollectionAccountId;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "UnmatchedEntry")
public record UnmatchedView(
        UnmatchedId id,
        CollectionAccountId collectionAccountId,
        UnmatchedEntry.Status status,
        LocalDate bookingDate,
        @Schema(description = "Negative for a debit.") long amount,
        Currency currency,
        String remittance,
        @Nullable String endToEndId,
        @Nullable String structuredReference,
        @Nullable String counterpartyName,
        @Nullable String counterpartyIban,

        @Schema(description = "A debit with one of our references. Nothing is sent from the account while it is open.")
        boolean stopsSending,

        @Schema(description = "The likeliest first. None moves money by itself.")
        List<Suggestion> suggestions,

        @Nullable Assignment assignment,
        Instant createdAt) {
    static UnmatchedView of(UnmatchedEntry stored, List<Suggestion> suggestions) {
        BankEntry entry = stored.unmatched().entry();
        return new UnmatchedView(
                stored.id(),
                stored.unmatched().account(),
                stored.status(),
                entry.bookingDate(),
                entry.amount().minorUnits(),
                entry.amount().currency(),
                entry.text(),
                entry.endToEndId(),
                entry.structuredReference(),
                entry.counterpartyName(),
                entry.counterpartyIban(),
                stored.unmatched().alarming() && stored.status() == UnmatchedEntry.Status.OPEN,
                suggestions,
                stored.assignment(),
                stored.createdAt());
    }
}
