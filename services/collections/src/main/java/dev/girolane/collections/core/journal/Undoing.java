package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.model.feed.BankEntry;
import java.time.LocalDate;

/**
 * Why a credit's allocations are undone, and where the money goes.
 *
 * @param isMistake true where the operator undoes an assignment, which can be refused. The bank's reversal is a fact, and cannot.
 * @param to the bank account, or suspense
 */
record Undoing(boolean isMistake, Book to, LocalDate day) {
    static Undoing byBank(BankEntry debit, Book to) {
        return new Undoing(false, to, debit.bookingDate());
    }

    static Undoing ofAssignment(Unmatched entry) {
        return new Undoing(true, entry.book(), entry.entry().bookingDate());
    }

    Place destination(Place from) {
        return isMistake ? Place.SUSPENSE : from.reversed();
    }
}
