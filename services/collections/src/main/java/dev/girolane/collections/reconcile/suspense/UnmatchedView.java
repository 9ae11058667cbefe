package dev.girolane.collections.reconcile.suspense;

import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.journal.Assignment;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.collections.core.journal.UnmatchedId;
import dev.girolane.collections.payin.payment.AllocationView;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.outbound.RefundView;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

@Schema(name = "UnmatchedEntry")
@Builder(style = BuilderStyle.STAGED)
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

        @Schema(
                description =
                        "A debit with one of our references, or a batch's id. Nothing is sent from the account while it is open.")
        boolean stopsSending,

        @Schema(description = "The likeliest first. None moves money by itself.")
        List<Suggestion> suggestions,

        @Schema(description = "The customers whose money it may be, the likeliest first.")
        List<CustomerSuggestion> customerSuggestions,

        @Schema(description = "The customer whose money it is.") @Nullable
        CustomerId customerId,

        @Schema(description = "How much of it is that customer's credit.")
        long amountCredit,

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
