package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.payment.FeesTaken;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.money.Money;

/** Takes a payment's fees, and has the reseller give its part back as the payment is refunded or reversed. The platform's fee stays. */
final class Fees {
    private Fees() {}

    /** Adds them to the posting that settles the payment. */
    static Posting take(Journal journal, PaymentId id, Posting settlement) {
        Payment payment = journal.payment(id);
        return change(journal, payment, FeesTaken.of(payment, journal.rate(payment)), settlement);
    }

    /** Gives back the fees of a payment that was settled by the operator's mistake. */
    static void waive(Journal journal, PaymentId id) {
        Payment payment = journal.payment(id);
        journal.post(
                change(journal, payment, FeesTaken.none(payment.currency()), payment.posting("fees_waived", null)));
    }

    /** Leaves the reseller with the same share of its fees as the merchant has of the payment, whichever way that has changed. */
    static void align(Journal journal, PaymentId id) {
        alignWithout(journal, id, Money.zero(journal.payment(id).currency()));
    }

    /** @param held what the payment still has, and is no longer the merchant's to use */
    static void alignWithout(Journal journal, PaymentId id, Money held) {
        Payment payment = journal.payment(id);
        if (payment.details().reseller() != null && payment.hasSettled()) {
            FeesTaken next = after(journal, payment, held);
            journal.post(change(journal, payment, next, payment.posting("reseller_fees_adjusted", null)));
        }
    }

    /** What the merchant would get back of the application fee for one more refund. */
    static Money returnedFor(Journal journal, PaymentId id, Money refund) {
        Payment payment = journal.payment(id);
        return after(journal, payment, refund)
                .applicationFeeReturned()
                .minus(payment.funds().charges().applicationFeeReturned())
                .atLeastZero();
    }

    private static FeesTaken after(Journal journal, Payment payment, Money further) {
        Money amount = payment.due();
        Money undone = journal.refundsOf(payment.id()).stream()
                .filter(refund -> refund.terms().source() == LedgerAccount.AVAILABLE
                        && refund.state().funded())
                .map(refund ->
                        refund.outlay().minus(reversedOf(journal, refund)).atLeastZero())
                .reduce(payment.outstanding().plus(further), Money::plus);
        return payment.funds().charges().after(undone.min(amount), amount);
    }

    /** What the bank took back after the refund had sent it on. The payment already counts that as outstanding. */
    private static Money reversedOf(Journal journal, Outbound refund) {
        return Allocation.sum(
                journal.allocations().of(refund.id(), Use.REVERSED),
                refund.terms().amount().currency());
    }

    private static Posting change(Journal journal, Payment payment, FeesTaken next, Posting posting) {
        FeesTaken before = payment.funds().charges();
        journal.changeFunds(payment.id(), funds -> funds.with(next));
        Book merchant = payment.book(LedgerAccount.AVAILABLE);
        Posting withFee = posting.move(next.fee().minus(before.fee()), merchant, Book.FEES, Purpose.FEE);
        AccountId reseller = payment.details().reseller();
        if (reseller == null) {
            return withFee;
        }
        Money commission = next.commissionKept().minus(before.commissionKept());
        Money applicationFee = next.applicationFeeKept().minus(before.applicationFeeKept());
        if (commission.plus(applicationFee).isNegative()) {
            journal.recheck(reseller);
        }
        Book resellers = Book.of(LedgerAccount.AVAILABLE, reseller);
        return withFee.move(commission, Book.FEES, resellers, Purpose.COMMISSION)
                .move(applicationFee, merchant, resellers, Purpose.APPLICATION_FEE);
    }
}
