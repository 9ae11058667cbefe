package dev.girolane.collections.suspense;

import dev.girolane.collections.books.rules.Assignment;
import dev.girolane.collections.books.rules.Unmatched;
import dev.girolane.collections.books.rules.UnmatchedId;
import dev.girolane.collections.credit.AllocationView;
import dev.girolane.collections.credit.rules.CreditId;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.events.id.SeriesId;
import dev.girolane.events.outbound.RefundView;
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
        Unmatched.Status status,
        LocalDate bookingDate,
        @Schema(description = "Negative for a debit.") long amount,

        @Schema(description = "How much of it is still in suspense.")
        long amountOpen,

        Currency currency,
        String remittance,
        @Nullable String endToEndId,
        @Nullable String structuredReference,
        @Nullable String counterpartyName,
        @Nullable String counterpartyIban,
        @Schema(description = "Null for a debit.") @Nullable CreditId creditId,

        @Schema(description = "The series whose next payment it waits for. It needs nobody's attention.") @Nullable
        SeriesId seriesId,

        @Schema(description = "A debit with one of our references. Nothing is sent from the account while it is open.")
        boolean stopsSending,

        @Schema(description = "The likeliest first. None moves money by itself.")
        List<Suggestion> suggestions,

        @Schema(description = "For an open debit: the credits that it may take back, the likeliest first.")
        List<Reversible> reversibleCredits,

        @Schema(description = "Where each part of a credit is.")
        List<AllocationView> allocations,

        @Schema(description = "In the answer to a change: the refunds that it started or cancelled.")
        List<RefundView> refunds,

        @Nullable Assignment assignment,
        Instant createdAt) {

    @Schema(name = "ReversibleCredit")
    public record Reversible(CreditId creditId, LocalDate bookingDate, List<AllocationView> allocations) {}
}
