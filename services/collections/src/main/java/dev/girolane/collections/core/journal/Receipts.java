package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Allocations;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.payment.DebitRules;
import dev.girolane.collections.core.payment.MoneyRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.Money;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** What money that comes for a payment does to it. Whatever the payment cannot take goes back to whoever sent it. */
public final class Receipts {
    private Receipts() {}

    /** @param from the bank account, or suspense if the money was there first */
    static void receive(Journal journal, PaymentId id, Allocation money, Book from) {
        receive(journal, id, money, from, Payment::wanted);
    }

    /** For money that had come in time, and is only posted again after the payment has expired. */
    static void receiveInTime(Journal journal, PaymentId id, Allocation money, Book from) {
        receive(journal, id, money, from, payment -> payment.takesMoney() ? payment.outstanding() : payment.wanted());
    }

    /** For the money of a payment's own direct debit, which it takes even if it has expired meanwhile. */
    static void receiveDebit(Journal journal, PaymentId id, Allocation money, Book from) {
        receive(journal, id, money, from, Payment::outstanding);
    }

    private static void receive(
            Journal journal, PaymentId id, Allocation money, Book from, Function<Payment, Money> wants) {
        if (wants.apply(journal.payment(id)).isPositive()) {
            DirectDebits.reopenIfOwed(journal, id);
        }
        Allocations allocations = journal.allocations();
        Payment before = journal.payment(id);
        boolean wanted = wants.apply(before).isPositive();
        List<Allocation> owed =
                new ArrayList<>(wanted ? disown(journal, id, displacedBy(journal, before, money)) : List.of());
        Money displaced = Allocation.sum(owed, before.currency());
        Money kept = money.amount().min(wants.apply(journal.payment(id)));
        Money excess = money.amount().minus(kept);
        allocations.move(money.part(kept), Place.of(Use.PAYMENT, id));
        owed.add(allocations.move(money.part(excess), Place.of(Use.OWED, id)));
        journal.changeFunds(
                id,
                funds -> funds.plusReceived(money.amount()).plusCredited(kept).plusOwed(excess));

        boolean settles = wanted && journal.payment(id).outstanding().isZero();
        Book held = before.book(LedgerAccount.HELD);
        Posting receipt = before.posting(
                        settles ? "payment_settled" : "payment_received",
                        money.credit().bookingDate())
                .move(kept, from, held, Purpose.PAYMENT)
                .move(excess, from, before.owedBook(), Purpose.PAYMENT)
                .move(displaced, held, before.owedBook(), Purpose.PAYMENT);
        if (!settles) {
            journal.post(receipt);
            UnaskedRefunds.sendBack(journal, id, owed);
            journal.announce(id, payment -> MoneyRules.arrived(payment, wanted));
            return;
        }
        if (journal.payment(id).hasHeldDebit()) {
            journal.post(receipt);
        } else {
            // One transaction, so money that is held for no time at all leaves no entries there.
            release(journal, id, receipt);
        }
        UnaskedRefunds.sendBack(journal, id, owed);
        journal.announce(id, payment -> MoneyRules.settled(payment, journal.now()));
        if (before.details().challenge()) {
            UnaskedRefunds.returnDeposit(journal, id);
        }
    }

    /** Makes a payment's held money the merchant's own and takes the fees, as further moves of that posting. */
    static void release(Journal journal, PaymentId id, Posting posting) {
        Payment payment = journal.payment(id);
        Posting released = posting.move(
                payment.funds().credited(),
                payment.book(LedgerAccount.HELD),
                payment.book(LedgerAccount.AVAILABLE),
                Purpose.PAYMENT);
        journal.post(Fees.take(journal, id, released));
    }

    /** What had come of a part payment goes back. Cancelling twice is no error. */
    public static Payment cancel(Journal journal, PaymentId id) {
        DirectDebits.reopenIfOwed(journal, id);
        Payment payment = journal.payment(id);
        if (payment.status() == PaymentStatus.CANCELLED) {
            return payment;
        }
        MoneyRules.cancel(payment);
        DebitRules.refuseToSendBackHeldDebit(payment);
        CustomerMoney.release(journal, payment);
        List<Allocation> owed = disown(journal, id, journal.allocations().of(id, Use.PAYMENT));
        journal.post(payment.posting("payment_cancelled", null)
                .move(
                        Allocation.sum(owed, payment.currency()),
                        payment.book(LedgerAccount.HELD),
                        payment.owedBook(),
                        Purpose.REFUND));
        UnaskedRefunds.sendBack(journal, id, owed);
        return journal.announce(id, MoneyRules::cancel);
    }

    /**
     * Other people's parts, if this payer's own money now covers the whole amount. The payment then does not rest on a cent that a
     * stranger sent first and can recall.
     */
    private static List<Allocation> displacedBy(Journal journal, Payment payment, Allocation money) {
        String payer = money.credit().payerKey();
        List<Allocation> others = journal.allocations().of(payment.id(), Use.PAYMENT).stream()
                .filter(part -> !part.credit().payerKey().equals(payer))
                .toList();
        Money lacking = payment.outstanding().plus(Allocation.sum(others, payment.currency()));
        return lacking.exceeds(money.amount()) || payment.debitBooking().isPresent() ? List.of() : others;
    }

    /** Makes held parts their payers' again. */
    private static List<Allocation> disown(Journal journal, PaymentId id, List<Allocation> parts) {
        List<Allocation> owed = new ArrayList<>();
        for (Allocation part : parts) {
            owed.add(journal.allocations().move(part, Place.of(Use.OWED, id)));
            journal.changeFunds(
                    id, funds -> funds.plusCredited(part.amount().negated()).plusOwed(part.amount()));
        }
        return owed;
    }
}
