package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.debit.DebitBuilder;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.payment.DebitRules;
import dev.girolane.collections.core.payment.MoneyRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.debit.DebitReason;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.Money;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What the statement does to a payment that is collected by direct debit, and the hold on its money. */
public final class DirectDebits {
    private DirectDebits() {}

    /** Frees the money of a payment whose debit can no longer be returned. */
    public static void releaseIfDue(Journal journal, PaymentId id) {
        if (journal.payment(id)
                .debitBooking()
                .filter(booking -> booking.returnableUntil().isBefore(DebitDays.today(journal.now())))
                .isPresent()) {
            release(journal, id);
        }
    }

    /** Whether this debit's money would still pay its payment. A file that was cancelled may have gone to the bank all the same. */
    static boolean awaitsCredit(Payment payment, Debit debit) {
        boolean expected =
                debit.status() == DebitStatus.SUBMITTED || (mayHaveBeenCollected(debit) && !payment.isBeingDebited());
        return expected
                && (payment.takesMoney() || payment.isOwedAgain())
                && debit.amount() <= payment.outstanding().minorUnits();
    }

    private static boolean mayHaveBeenCollected(Debit debit) {
        return debit.status() == DebitStatus.WITHDRAWN
                ? debit.filed() != null
                : debit.status() == DebitStatus.REJECTED && debit.rejectedByHand();
    }

    /** Gives the money to its payment. On the operator's account it stays held, since the operator would bear its return. */
    static void collect(Journal journal, PaymentId id, Debit debit, Allocation money, Book from) {
        Payment payment = journal.payment(id);

        reopenIfOwed(journal, id);
        journal.changeDebit(id, collected(payment, debit, money.credit(), !payment.isOnOwnAccount()));
        Receipts.receiveDebit(journal, id, money, from);
    }

    /** For money that a person gives a payment. While the bank has its debit, only that debit's amount is taken. */
    static void receiveByHand(Journal journal, PaymentId id, Allocation money, Book from) {
        Payment payment = journal.payment(id);
        debitOf(payment, money).ifPresentOrElse(debit -> collect(journal, id, debit, money, from), () -> {
            DebitRules.refuseIfAtTheBank(payment);
            Receipts.receive(journal, id, money, from);
        });
    }

    /** The debit whose money this is, if a person gives it to the payment. */
    static Optional<Debit> debitOf(Payment payment, Allocation money) {
        Predicate<Debit> fits = debit -> debit.amount() == money.amount().minorUnits();
        if (payment.isBeingDebited()) {
            return payment.debitThatIs(DebitStatus.SUBMITTED)
                    .filter(fits)
                    .filter(debit -> awaitsCredit(payment, debit));
        }
        // A transfer with the payment's reference would not have needed a person, so the reject was a mistake.
        boolean quotesIt = money.credit().marks().has(payment.terms().transferReference())
                && money.amount().equals(money.credit().amount());
        return payment.debitThatIs(DebitStatus.REJECTED)
                .filter(fits)
                .filter(debit -> quotesIt && !money.amount().exceeds(payment.wanted()));
    }

    static void reopenIfOwed(Journal journal, PaymentId id) {
        if (journal.payment(id).isOwedAgain()) {
            journal.announce(id, DebitRules::askedForAgain);
        }
    }

    /** Makes a held payment's money available, and takes the fees that waited with it. */
    public static void release(Journal journal, PaymentId id) {
        Payment payment = journal.payment(id);
        if (payment.hasHeldDebit()) {
            mark(journal, id, false);
        }
        if (payment.isOnHold()) {
            Receipts.release(journal, id, payment.posting("debit_released", null));
            Fees.align(journal, id);
        }
    }

    /** Puts back a hold that was lifted while the payment's money changed, if the payment still has its debit. */
    static void holdAgain(Journal journal, PaymentId id) {
        Payment payment = journal.payment(id);
        if (payment.debitBooking().isEmpty() || payment.hasHeldDebit() || payment.isOnOwnAccount()) {
            return;
        }
        mark(journal, id, true);
        if (payment.hasSettled()) {
            Fees.waive(journal, id);
            journal.post(payment.posting("debit_held", null)
                    .move(
                            payment.funds().credited(),
                            payment.book(LedgerAccount.AVAILABLE),
                            payment.book(LedgerAccount.HELD),
                            Purpose.PAYMENT));
        }
    }

    private static void mark(Journal journal, PaymentId id, boolean held) {
        Debit debit = journal.payment(id).debitThatIs(DebitStatus.COLLECTED).orElseThrow();
        Debit.Booking booking = requireNonNull(debit.booking());
        journal.changeDebit(
                id,
                DebitBuilder.from(debit)
                        .booking(new Debit.Booking(booking.credit(), booking.returnableUntil(), held))
                        .build());
    }

    /** Whether the credit is that of a debit of the payment's which came back. */
    static boolean wasReturned(Payment payment, Credit credit) {
        return payment.debits().stream()
                .anyMatch(debit -> debit.status() == DebitStatus.RETURNED
                        && debit.booking() != null
                        && debit.booking().credit().equals(credit.id()));
    }

    /** Notes that a payment has lost the whole credit of its debit, if it has. */
    static void noteLoss(Journal journal, PaymentId id, Undoing undoing) {
        Payment payment = journal.payment(id);
        Debit debit = payment.debitThatIs(DebitStatus.COLLECTED)
                .filter(collected -> !hasItsMoney(journal, id, collected))
                .orElse(null);
        if (debit == null) {
            return;
        }
        if (undoing.cause() != Undoing.Cause.RECALL) {
            journal.changeDebit(
                    id,
                    DebitBuilder.from(debit)
                            .status(DebitStatus.SUBMITTED)
                            .booking(null)
                            .build());
            return;
        }
        journal.changeDebit(
                id,
                DebitBuilder.from(debit)
                        .status(DebitStatus.RETURNED)
                        .reasonCode(undoing.reasonCode())
                        .build());
        if (payment.funds().refunded().isZero() && !payment.hasWriteOff()) {
            DebitRules.retried(journal.payment(id), DebitReason.of(undoing.reasonCode()), journal.now())
                    .debitThatIs(DebitStatus.SCHEDULED)
                    .ifPresent(retry -> journal.changeDebit(id, retry));
        }
    }

    /** A payment of which the returned debit paid only a part is open again at once, and holds the other part. */
    static void keepOtherParts(Journal journal, PaymentId id) {
        Payment payment = journal.payment(id);
        Money others = payment.funds().credited();
        boolean returned = payment.debitThatIs(DebitStatus.RETURNED).isPresent()
                && payment.debitBooking().isEmpty();
        if (returned
                && payment.status() == PaymentStatus.REVERSED
                && others.isPositive()
                && payment.funds().refunded().isZero()
                && !payment.hasWriteOff()) {
            Fees.alignWithout(journal, id, others);
            journal.post(payment.posting("payment_reopened", null)
                    .move(
                            others,
                            payment.book(LedgerAccount.AVAILABLE),
                            payment.book(LedgerAccount.HELD),
                            Purpose.REVERSAL));
            journal.announce(id, DebitRules::askedForAgain);
            journal.announce(id, open -> MoneyRules.arrived(open, true));
        }
    }

    /** Notes that a debit's money is back, because its return was a mistake or its credit was imported again. */
    static void noteRestored(Journal journal, PaymentId id, Credit credit) {
        Payment payment = journal.payment(id);
        for (Debit debit : payment.debits()) {
            Debit.Booking booking = debit.booking();
            boolean its = booking == null
                    ? debit.status() == DebitStatus.SUBMITTED
                            && debit.amount() == credit.amount().minorUnits()
                    : debit.status() == DebitStatus.RETURNED && booking.credit().equals(credit.id());
            if (its) {
                journal.changeDebit(id, collected(payment, debit, credit, false));
            }
        }
    }

    private static Debit collected(Payment payment, Debit debit, Credit credit, boolean held) {
        LocalDate day = Collections.max(List.of(debit.day(), credit.bookingDate()));
        return DebitBuilder.from(debit)
                .status(DebitStatus.COLLECTED)
                .reasonCode(null)
                .booking(new Debit.Booking(
                        credit.id(),
                        DebitDays.returnableUntil(payment.debitTerms().scheme(), day),
                        held))
                .build();
    }

    private static boolean hasItsMoney(Journal journal, PaymentId id, Debit debit) {
        Credit credit =
                journal.allocations().credit(requireNonNull(debit.booking()).credit());
        return Recalls.shareOf(journal, id, List.of(credit)).isPositive();
    }
}
