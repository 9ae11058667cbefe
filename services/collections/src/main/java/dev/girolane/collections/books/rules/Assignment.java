package dev.girolane.collections.books.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.collections.ledger.Posting;
import dev.girolane.collections.ledger.Posting.Book;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.payment.rules.MoneyRules;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.events.TraceParent;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.OutboundId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.json.Json;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.events.ledger.Purpose;
import dev.girolane.events.payment.PaymentStatus;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the operator says an entry in suspense is: a payment's, a refund's or payout's, or else a ledger account's.
 *
 * @param accountId whose available balance, when that is the ledger account
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Assignment(
        @Nullable PaymentId paymentId,
        @Nullable OutboundId outboundId,
        @Nullable LedgerAccount ledgerAccount,
        @Nullable AccountId accountId,
        Instant assignedAt) {
    public void apply(Journal journal, Unmatched unmatched) {
        BankEntry entry = unmatched.entry();
        Book suspense = Book.of(LedgerAccount.SUSPENSE, unmatched.account());
        if (outboundId != null) {
            Outbound outbound = journal.outbound(outboundId);
            require(
                    outbound.order().collectionAccount().equals(unmatched.account()),
                    "It was not sent from the account that this entry is on.");
            require(
                    Outgoing.awaits(outbound, entry),
                    "It is " + Json.name(outbound.status()) + ", and awaits no such entry.");
            require(
                    !entry.amount().minus(outbound.order().amount()).isPositive(),
                    "More cannot come back than was sent.");
            Outgoing.book(journal, outboundId, entry, suspense);
        } else if (paymentId != null) {
            Payment payment = journal.payment(paymentId);
            require(
                    payment.mode() == unmatched.mode()
                            && payment.currency().equals(entry.amount().currency()),
                    "The payment is in another currency or mode.");
            require(!payment.isDirect(), "The payment goes straight to a merchant's or reseller's own account.");
            if (entry.amount().isPositive()) {
                Receipts.credit(journal, paymentId, entry, suspense);
            } else {
                Receipts.reverse(journal, paymentId, entry.amount().negated(), entry.bookingDate(), suspense);
            }
        } else {
            journal.post(posting("entry_assigned", unmatched)
                    .move(entry.amount(), suspense, book(unmatched), Purpose.ADJUSTMENT));
        }
    }

    /** A payment settles once, so one that this settled becomes reversed, and its fees are given back. */
    public void undo(Journal journal, Unmatched unmatched) {
        BankEntry entry = unmatched.entry();
        Book suspense = Book.of(LedgerAccount.SUSPENSE, unmatched.account());
        if (outboundId != null) {
            Outgoing.unbook(journal, outboundId, entry, suspense);
        } else if (paymentId == null) {
            journal.post(posting("assignment_undone", unmatched)
                    .move(entry.amount(), book(unmatched), suspense, Purpose.ADJUSTMENT));
        } else if (entry.amount().isPositive()) {
            undoCredit(journal, paymentId, entry, suspense);
        } else if (journal.payment(paymentId).status() == PaymentStatus.REVERSED) {
            journal.apply(MoneyRules.reinstate(
                    journal.payment(paymentId), entry.amount().negated(), entry.bookingDate(), suspense));
        } else {
            PaymentView.Payer payer = requireNonNullElse(
                    journal.payment(paymentId).progress().payer(), new PaymentView.Payer(null, null));
            Receipts.credit(
                    journal,
                    paymentId,
                    new BankEntry(
                            entry.bookingDate(),
                            entry.amount().negated(),
                            null,
                            null,
                            entry.text(),
                            payer.name(),
                            payer.iban()),
                    suspense);
        }
    }

    private void undoCredit(Journal journal, PaymentId id, BankEntry entry, Book suspense) {
        if (journal.refundsOf(id).stream()
                .anyMatch(refund ->
                        refund.isCommitted() && !refund.order().createdAt().isBefore(assignedAt))) {
            throw Problem.conflict(
                    "not_undoable", "A refund of this payment has gone to the bank since the entry was assigned.");
        }
        boolean wasSettled = journal.payment(id).status() == PaymentStatus.SETTLED;
        Payment after = Receipts.reverse(journal, id, entry.amount(), entry.bookingDate(), suspense);
        if (wasSettled && after.status() == PaymentStatus.REVERSED) {
            journal.apply(MoneyRules.waiveFees(after));
        }
    }

    private Book book(Unmatched unmatched) {
        return ledgerAccount == LedgerAccount.FEES
                ? Book.FEES
                : ledgerAccount == LedgerAccount.AVAILABLE
                        ? Book.of(LedgerAccount.AVAILABLE, requireNonNull(accountId))
                        : Book.of(LedgerAccount.OPERATOR_FUNDS, unmatched.account());
    }

    private Posting posting(String kind, Unmatched unmatched) {
        return Posting.of(
                kind,
                unmatched.entry().amount().currency(),
                new Posting.About(unmatched.mode(), accountId, null, null, TraceParent.start()),
                unmatched.entry().bookingDate());
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw Problem.conflict("not_assignable", otherwise);
        }
    }
}
