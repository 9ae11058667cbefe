package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Allocations;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Marks;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.ledger.Posting.Book;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** A credit that was withdrawn after its money had left may be imported again. It then makes good that loss, and is not sent back a second time. */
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
                        .filter(part -> Reversals.isMissed(journal, part))
                        .toList())
                .filter(parts -> !parts.isEmpty())
                .findFirst()
                .orElse(List.of());
        for (Allocation part : missed) {
            if (Reversals.isMissed(journal, part)) {
                allocations.move(part, Place.of(Use.REVERSED));
                Reversals.restore(journal, List.of(allocations.move(money.part(part.amount()), part.place())), bank);
            }
        }
        return allocations.at(money.credit(), Place.SUSPENSE);
    }

    private static boolean isSame(Credit earlier, Credit credit) {
        Marks marks = credit.marks();
        boolean alike = marks.references().isEmpty()
                ? marks.equals(earlier.marks())
                        || marks.shares(Marks.Kind.ACCOUNT, earlier.marks())
                        || marks.shares(Marks.Kind.TEXT, earlier.marks())
                : marks.shares(Marks.Kind.REFERENCE, earlier.marks());
        return alike
                && earlier.amount().equals(credit.amount())
                && !marks.contradicts(Marks.Kind.ACCOUNT, earlier.marks())
                && Math.abs(ChronoUnit.DAYS.between(earlier.bookingDate(), credit.bookingDate())) <= MOST_DAYS_APART;
    }
}
