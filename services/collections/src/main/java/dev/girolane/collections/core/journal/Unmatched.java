package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.customer.MatchedBy;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.json.Json;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * An entry that is or was in suspense, or whose match can be undone.
 *
 * @param sequence its place in the statement; none where it stands for money that came back into suspense
 * @param credit none for a debit
 * @param alarming a debit with one of our references, or a batch's id, that the books cannot account for
 */
public record Unmatched(
        UnmatchedId id,
        Mode mode,
        CollectionAccountId account,
        @Nullable Long sequence,
        BankEntry entry,
        @Nullable CreditId credit,
        boolean alarming,
        Instant createdAt,
        Handling handling,
        @Nullable Share share) {

    /** The customer whose money it is, and how much of it is that customer's credit. */
    public record Share(CustomerId customer, long credit) {}

    @Schema(name = "UnmatchedStatus")
    public enum Status {
        OPEN,
        ASSIGNED,
        /** Sent back; the assignment names the refund. */
        RETURNED,
        /** The bank described it more fully, and it was matched again. */
        REPLACED,
        /** The bank took the credit back. */
        REVERSED,
        /** Its import was withdrawn. */
        WITHDRAWN
    }

    /**
     * What has been done about it.
     *
     * @param open how much of it is in suspense, which for a debit is negative
     * @param series whose next payment it waits for
     */
    public record Handling(
            Status status,
            Money open,
            @Nullable SeriesId series,
            @Nullable Assignment assignment) {}

    public Status status() {
        return handling.status();
    }

    public Money open() {
        return handling.open();
    }

    public @Nullable SeriesId series() {
        return handling.series();
    }

    public @Nullable Assignment assignment() {
        return handling.assignment();
    }

    public Book book() {
        return Book.of(LedgerAccount.SUSPENSE, account);
    }

    Unmatched with(Handling next) {
        return new Unmatched(id, mode, account, sequence, entry, credit, alarming, createdAt, next, share);
    }

    Unmatched sharedWith(@Nullable Share next) {
        return new Unmatched(id, mode, account, sequence, entry, credit, alarming, createdAt, handling, next);
    }

    public @Nullable CustomerId customer() {
        return share == null ? null : share.customer();
    }

    public long customerCredit() {
        return share == null ? 0 : share.credit();
    }

    /** Whether no person has said that this debit is its owner's own business, so that later news may show it to be something else. */
    boolean isTakenForOwnDebit() {
        Assignment assignment = assignment();
        return assignment != null && assignment.matchedBy() == MatchedBy.OWN_DEBIT;
    }

    /** Wholly dealt with. */
    Unmatched closed(Status status, @Nullable Assignment assignment) {
        return with(new Handling(status, Money.zero(open().currency()), null, assignment));
    }

    void requireOpen() {
        if (status() != Status.OPEN) {
            throw wrongStatus(Status.OPEN);
        }
    }

    Problem wrongStatus(Status expected) {
        return Problem.conflict(
                "entry_" + Json.name(status()),
                "This entry is " + Json.name(status()) + ", and this needs one that is " + Json.name(expected) + ".");
    }
}
