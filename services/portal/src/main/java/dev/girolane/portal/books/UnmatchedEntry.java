package dev.girolane.portal.books;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.payment.PaymentView;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.payment.Allocation;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An entry of a statement that waits for a person, or that has been matched. */
public record UnmatchedEntry(
        String id,
        String collectionAccountId,
        String status,
        LocalDate bookingDate,
        long amount,
        long amountOpen,
        long amountCredit,
        Currency currency,
        String remittance,
        @Nullable String seriesId,
        @Nullable String customerId,
        List<Allocation> allocations,
        List<Reversible> reversibleCredits,
        @Nullable String structuredReference,
        @Nullable String counterpartyName,
        @Nullable String counterpartyIban,
        boolean stopsSending,
        List<PaymentSuggestion> suggestions,
        List<CustomerSuggestion> customerSuggestions,
        @Nullable Assignment assignment) {
    static final int SPLIT_ROWS = 4;
    private static final int MOST_SUGGESTED = 3;

    public record PaymentSuggestion(
            String paymentId,
            String accountId,
            long outstanding,
            int score,
            List<String> reasons,
            String status,
            @Nullable String reference,
            @Nullable String description,
            PaymentView.@Nullable Customer customer,
            Instant createdAt) {
        /** What the merchant and its customer know the payment by. */
        public String label() {
            return Formats.joined(Stream.of(
                            reference,
                            description,
                            customer == null ? null : customer.name(),
                            customer == null ? null : customer.email())
                    .filter(Objects::nonNull)
                    .toList());
        }
    }

    public record CustomerSuggestion(
            String accountId,
            String customerId,
            @Nullable String name,
            @Nullable String reference,
            int score,
            List<String> reasons) {}

    /** One of the two is there. */
    public record Suggestion(
            int score,
            @Nullable PaymentSuggestion payment,
            @Nullable CustomerSuggestion customer) {}

    public record Assignment(
            @Nullable String paymentId,
            @Nullable String outboundId,
            @Nullable String ledgerAccount,
            @Nullable String creditId,
            @Nullable String batchId,
            @Nullable String matchedBy,
            @Nullable String note) {
        public String target() {
            return Stream.of(paymentId, outboundId, creditId, batchId)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(ledgerAccount == null ? say("several_payments") : Formats.words(ledgerAccount));
        }
    }

    public record Reversible(String creditId, LocalDate bookingDate, List<Allocation> allocations) {}

    /** The likeliest first. Of two that are as likely, a payment says more than its customer. */
    public List<Suggestion> best() {
        return Stream.concat(
                        suggestions.stream().map(payment -> new Suggestion(payment.score(), payment, null)),
                        customerSuggestions.stream().map(customer -> new Suggestion(customer.score(), null, customer)))
                .sorted(Comparator.comparingInt(Suggestion::score).reversed())
                .limit(MOST_SUGGESTED)
                .toList();
    }

    public boolean isSplit() {
        return allocations.size() > 1;
    }

    public List<Integer> rows() {
        return IntStream.rangeClosed(1, SPLIT_ROWS).boxed().toList();
    }

    public boolean isCredit() {
        return amount > 0;
    }

    public boolean canBeUndone() {
        return status.equals("assigned")
                || (status.equals("open") && assignment != null)
                || (status.equals("returned") && isSplit());
    }

    /** Why it went where it did. */
    public String why() {
        // The API does not tell a debit that went there by itself from one that a person sent there.
        if (!isCredit() && assignment != null && "own_funds".equals(assignment.ledgerAccount())) {
            return say("your_own_spending");
        }
        return Formats.matchedBy(assignment == null ? null : assignment.matchedBy());
    }
}
