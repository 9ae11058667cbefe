package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.ledger.LedgerAccount;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Why a credit's allocations are undone, and where the money goes.
 *
 * @param to the bank account, or suspense
 * @param reasonCode the bank's, for a direct debit that it returned
 */
record Undoing(
        Cause cause, Book to, LocalDate day, @Nullable String reasonCode) {
    enum Cause {
        /** The bank took the credit back. That is a fact, and cannot be refused. */
        RECALL,
        /** The operator assigned it wrongly. Undoing that is refused if a refund rests on it. */
        WRONG_ASSIGNMENT,
        /** The bank never booked it. That cannot be refused either, but its payments are open again where they can be. */
        WITHDRAWAL
    }

    static Undoing byBank(BankEntry debit, Book to) {
        return new Undoing(
                Cause.RECALL,
                to,
                debit.bookingDate(),
                debit.debit() == null ? null : debit.debit().reasonCode());
    }

    static Undoing ofAssignment(Unmatched entry) {
        return new Undoing(Cause.WRONG_ASSIGNMENT, entry.book(), entry.entry().bookingDate(), null);
    }

    static Undoing ofImport(Credit credit) {
        return new Undoing(Cause.WITHDRAWAL, Book.of(LedgerAccount.BANK, credit.account()), credit.bookingDate(), null);
    }

    boolean isMistake() {
        return cause == Cause.WRONG_ASSIGNMENT;
    }

    /** The kind of the posting, for money that was not a payment's. */
    String kind() {
        return switch (cause) {
            case RECALL -> "credit_reversed";
            case WRONG_ASSIGNMENT -> "assignment_undone";
            case WITHDRAWAL -> Withdrawals.KIND;
        };
    }

    Place destination(Place from) {
        return isMistake() ? Place.SUSPENSE : from.reversed();
    }
}
