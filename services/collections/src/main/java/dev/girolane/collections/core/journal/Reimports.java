package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Allocations;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Marks;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.model.id.PaymentId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;

/**
 * A credit that was withdrawn may be imported again. It then makes good what had left on the strength of it, and is not sent back a
 * second time, nor for being late.
 */
final class Reimports {
    /** One transfer may be exported under its booking date and under its value date. */
    private static final int MOST_DAYS_APART = 6;

    private Reimports() {}

    /** Answers the rest of the new credit, which is all of it unless it is one of those awaited. */
    static Allocation makeGood(Journal journal, List<Credit> awaited, Allocation money, Book bank) {
        Allocations allocations = journal.allocations();
        List<Allocation> missed = awaited.stream()
                .filter(earlier -> isSame(earlier, money.credit()))
                .map(earlier -> allocations.of(earlier).stream()
                        .filter(part -> Reversals.isMissed(journal, part) || cameInTime(journal, part, money.credit()))
                        .toList())
                .filter(parts -> !parts.isEmpty())
                .findFirst()
                .orElse(List.of());
        for (Allocation part : missed) {
            if (Reversals.isMissed(journal, part)) {
                allocations.move(part, Place.of(Use.REVERSED));
                Reversals.restore(journal, List.of(allocations.move(money.part(part.amount()), part.place())), bank);
            } else if (cameInTime(journal, part, money.credit())) {
                allocations.move(part, Place.of(Use.REVERSED));
                Receipts.receiveInTime(
                        journal, Objects.requireNonNull(part.place().payment()), money.part(part.amount()), bank);
            }
        }
        return allocations.at(money.credit(), Place.SUSPENSE);
    }

    /** Whether the money had paid a payment that would now send it back as late. */
    private static boolean cameInTime(Journal journal, Allocation part, Credit again) {
        PaymentId id = part.place().payment();
        return id != null
                && part.place().outbound() == null
                && isNear(part.credit(), again)
                && journal.payment(id).takesMoney()
                && journal.payment(id).wanted().isZero();
    }

    /** A file that is read better the second time may show a reference or a date that the first did not. */
    private static boolean isSame(Credit earlier, Credit credit) {
        Marks marks = credit.marks();
        Marks before = earlier.marks();
        if (!earlier.amount().equals(credit.amount())
                || marks.contradicts(Marks.Kind.ACCOUNT, before)
                || marks.contradicts(Marks.Kind.REFERENCE, before)) {
            return false;
        }
        if (marks.shares(Marks.Kind.REFERENCE, before)) {
            return true;
        }
        boolean neitherHasAReference =
                marks.references().isEmpty() && before.references().isEmpty();
        return (marks.equals(before)
                        || marks.shares(Marks.Kind.ACCOUNT, before)
                        || marks.shares(Marks.Kind.TEXT, before))
                && (neitherHasAReference
                        ? isNear(earlier, credit)
                        : earlier.bookingDate().equals(credit.bookingDate()));
    }

    private static boolean isNear(Credit one, Credit other) {
        return Math.abs(ChronoUnit.DAYS.between(one.bookingDate(), other.bookingDate())) <= MOST_DAYS_APART;
    }
}
