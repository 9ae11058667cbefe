package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Marks;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Books a debit in suspense as what it is said to be, and undoes that. */
final class DebitAssignments {
    private DebitAssignments() {}

    /** Answers the assignment as it is to be kept. */
    static Assignment make(Journal journal, Unmatched entry, Assignment assignment) {
        BankEntry debit = entry.entry();
        Money amount = debit.amount().negated();
        Suspense.require(
                assignment.allocations() == null,
                "Only a credit can be split. Assign a debit to the credit that it takes back.");
        Suspense.require(
                assignment.customerId() == null,
                "Only a credit can be a customer's money. Assign a debit to the credit that it takes back.");
        if (assignment.batchId() != null) {
            return assignment.covering(BatchEntries.bookDebit(journal, entry, assignment));
        }
        if (assignment.creditId() != null) {
            Credit credit = journal.allocations().credit(assignment.creditId());
            Suspense.require(credit.account().equals(entry.account()), "The credit is on another account.");
            requireReceived(amount, journal.allocations().unreversed(credit), "The credit has only ");
            Recalls.reverse(journal, credit, debit, entry.book());
        } else if (assignment.paymentId() != null) {
            List<Credit> credits = Recalls.ofPayment(journal, assignment.paymentId(), debit, true);
            requireReceived(
                    amount,
                    Recalls.shareOf(journal, assignment.paymentId(), credits),
                    "The payment has received only ");
            Recalls.reverse(journal, assignment.paymentId(), credits, debit, entry.book());
        } else if (assignment.outboundId() != null) {
            OutboundEntries.requireDifference(
                    assignment,
                    debit,
                    journal.outbound(assignment.outboundId()).terms().amount());
            OutboundEntries.bookDebit(journal, assignment.outboundId(), debit, entry.book());
        } else {
            adjust(journal, entry, assignment, "entry_assigned", debit.amount());
        }
        return assignment;
    }

    /** Opens an assigned debit again. Answers how much of what it took back could not be restored, which is not posted. */
    static Money undo(Journal journal, Unmatched entry) {
        Assignment assignment = requireNonNull(entry.assignment());
        Money amount = entry.entry().amount().negated();
        journal.put(entry.with(
                new Unmatched.Handling(Unmatched.Status.OPEN, entry.entry().amount(), null, null)));
        if (assignment.batchId() != null) {
            BatchEntries.unbookDebit(journal, entry, assignment);
        } else if (assignment.outboundId() != null) {
            OutboundEntries.unbookDebit(journal, assignment.outboundId(), entry.entry(), entry.book());
        } else if (assignment.ledgerAccount() != null) {
            adjust(journal, entry, assignment, "assignment_undone", amount);
        } else {
            List<Allocation> reversed = reversedBy(journal, entry.entry(), assignment);
            Reversals.restore(journal, reversed, entry.book());
            return amount.minus(Allocation.sum(reversed, amount.currency()));
        }
        return Money.zero(amount.currency());
    }

    private static List<Allocation> reversedBy(Journal journal, BankEntry entry, Assignment assignment) {
        Money amount = entry.amount().negated();
        List<Allocation> all = assignment.creditId() != null
                ? journal.allocations().of(journal.allocations().credit(assignment.creditId()))
                : journal.allocations().of(requireNonNull(assignment.paymentId()));
        Marks debit = Marks.of(entry, Set.of());
        return Allocation.upTo(
                amount,
                all.stream()
                        .filter(part ->
                                part.use() == Use.REVERSED && !part.credit().awaited())
                        .sorted(Comparator.comparing((Allocation part) -> debit.shares(
                                        Marks.Kind.ACCOUNT, part.credit().marks()))
                                .thenComparing(part -> part.credit().amount().equals(amount))
                                .thenComparing(part -> part.place().outbound() != null)
                                .reversed())
                        .toList());
    }

    private static void adjust(Journal journal, Unmatched debit, Assignment assignment, String kind, Money amount) {
        Place place = Suspense.placeOf(assignment);
        if (place.account() != null) {
            journal.recheck(place.account());
        }
        journal.post(Suspense.posting(
                        kind,
                        debit.mode(),
                        place.account(),
                        amount,
                        debit.entry().bookingDate())
                .move(amount, debit.book(), Suspense.bookOf(place, debit.account()), Purpose.ADJUSTMENT));
    }

    private static void requireReceived(Money amount, Money received, String has) {
        if (amount.exceeds(received)) {
            throw Problem.conflict("more_than_received", has + received + ".");
        }
    }
}
