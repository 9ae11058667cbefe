package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Allocations;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Marks;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;

/** Finds the credit that a debit takes back. */
final class Recalls {
    private Recalls() {}

    /**
     * How well a debit fits a credit of its amount, or 0 if it does not.
     *
     * @param namesItsPayment whether the debit has the reference of a payment that the credit went to
     */
    static int fit(BankEntry debit, Set<CreditorReference> references, Credit credit, boolean namesItsPayment) {
        Marks own = Marks.of(debit, references);
        Marks theirs = credit.marks();
        boolean marked = debit.kind() == BankEntry.Kind.REVERSAL;
        // A transfer of ours has a reference that no credit had, whatever else its text repeats.
        boolean ours = !marked
                && references.stream().anyMatch(one -> one.isFor(CreditorReference.Use.OUTGOING) && !theirs.has(one));
        if (ours
                || own.contradicts(Marks.Kind.ACCOUNT, theirs)
                || debit.bookingDate().isBefore(credit.bookingDate())) {
            return 0;
        }
        boolean id = own.shares(Marks.Kind.END_TO_END_ID, theirs);
        boolean account = own.shares(Marks.Kind.ACCOUNT, theirs);
        boolean text = own.shares(Marks.Kind.TEXT, theirs);
        boolean reference = namesItsPayment || own.shares(Marks.Kind.REFERENCE, theirs);
        // A debit that quotes some other reference takes back another credit of that account, which may not be read
        // yet.
        boolean accountAlone = account && references.isEmpty();
        boolean enough = reference || (marked ? id || accountAlone || text : account && (id || text));
        // Each sign outweighs all those after it. What the payer chose counts for less than whose account it is.
        return enough ? (account ? 8 : 0) + (reference ? 4 : 0) + (id ? 2 : 0) + (text ? 1 : 0) : 0;
    }

    /**
     * Of two that fit alike it is the later, since it is a transfer made twice that is recalled. If they were sent for different
     * things, the debit does not say which is meant.
     */
    static Optional<Credit> best(List<Credit> credits, ToIntFunction<Credit> fit) {
        int most = credits.stream().mapToInt(fit).max().orElse(0);
        List<Credit> alike = credits.stream()
                .filter(credit -> most > 0 && fit.applyAsInt(credit) == most)
                .toList();
        return alike.stream()
                                .map(credit -> credit.marks().references())
                                .distinct()
                                .count()
                        > 1
                ? Optional.empty()
                : alike.stream().max(Comparator.comparing(credit -> credit.id().value()));
    }

    /** Whether a debit has a credit's amount, and its text or its end-to-end id. */
    static boolean echoes(BankEntry debit, Credit credit) {
        Marks own = Marks.of(debit, Set.of());
        return debit.amount().negated().equals(credit.amount())
                && (own.shares(Marks.Kind.TEXT, credit.marks())
                        || own.shares(Marks.Kind.END_TO_END_ID, credit.marks()));
    }

    /** Whether a debit that nothing explains leaves too much doubt to send a credit's money on. */
    static boolean couldReverse(BankEntry debit, Credit credit) {
        Marks own = Marks.of(debit, Set.of());
        return debit.amount().negated().equals(credit.amount())
                && !debit.bookingDate().isBefore(credit.bookingDate())
                && (own.shares(Marks.Kind.ACCOUNT, credit.marks())
                        || (debit.kind() == BankEntry.Kind.REVERSAL
                                && !own.contradicts(Marks.Kind.ACCOUNT, credit.marks())));
    }

    /**
     * The credits that a debit takes from a payment when it is no whole credit, or the operator says that it is the payment's. One of
     * just that amount comes first, and then the latest. Where the debit names an account, they are that account's.
     */
    static List<Credit> ofPayment(Journal journal, PaymentId id, BankEntry debit, boolean anyPayer) {
        Marks own = Marks.of(debit, Set.of());
        Allocations allocations = journal.allocations();
        return allocations.everIn(id).stream()
                .filter(credit -> anyPayer || !own.contradicts(Marks.Kind.ACCOUNT, credit.marks()))
                .filter(credit -> shareOf(journal, id, List.of(credit)).isPositive())
                .sorted(Comparator.comparing((Credit credit) -> own.shares(Marks.Kind.ACCOUNT, credit.marks()))
                        .thenComparing(credit -> shareOf(journal, id, List.of(credit))
                                .equals(debit.amount().negated()))
                        .thenComparing(credit -> credit.id().value())
                        .reversed())
                .toList();
    }

    /** What a payment has of these credits. */
    static Money shareOf(Journal journal, PaymentId id, List<Credit> credits) {
        return Allocation.sum(
                credits.stream()
                        .flatMap(credit -> journal.allocations().of(credit).stream())
                        .filter(part -> id.equals(part.place().payment()) && part.use() != Use.REVERSED)
                        .toList(),
                journal.payment(id).currency());
    }

    /** Takes the debit from as few of the credits as cover it. */
    static void reverse(Journal journal, PaymentId id, List<Credit> credits, BankEntry debit, Book to) {
        Money amount = debit.amount().negated();
        List<Credit> needed = new ArrayList<>();
        for (Credit credit : credits) {
            if (amount.exceeds(shareOf(journal, id, needed))) {
                needed.add(credit);
            }
        }
        Reversals.undo(journal, needed, place -> id.equals(place.payment()), amount, Undoing.byBank(debit, to));
    }

    static void reverse(Journal journal, Credit credit, BankEntry debit, Book to) {
        Reversals.undo(journal, List.of(credit), place -> true, debit.amount().negated(), Undoing.byBank(debit, to));
    }
}
