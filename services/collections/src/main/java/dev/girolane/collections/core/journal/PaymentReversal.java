package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Allocations;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.payment.MoneyRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One payment's side of a credit that is undone: the money leaves it part by part, and then it takes the status that is left. */
final class PaymentReversal {
    private final Journal journal;
    private final Allocations allocations;
    private final PaymentId id;
    private final Undoing undoing;
    private final Map<Credit, Money> owedBefore;
    private final Money creditedBefore;
    private final boolean mayReopen;
    private final boolean wasHeld;
    private Posting posting;
    private boolean taken;

    PaymentReversal(Journal journal, PaymentId id, Undoing undoing) {
        this.journal = journal;
        this.allocations = journal.allocations();
        this.id = id;
        this.undoing = undoing;
        this.owedBefore =
                allocations.of(id, Use.OWED).stream().collect(Collectors.toMap(Allocation::credit, Allocation::amount));
        this.creditedBefore = payment().funds().credited();
        this.mayReopen = undoing.isMistake()
                || (undoing.cause() == Undoing.Cause.WITHDRAWAL
                        && journal.refundsOf(id).stream().noneMatch(PaymentReversal::hasLeftTheBalance));
        this.wasHeld = payment().hasHeldDebit();
        this.posting = payment().posting("payment_reversed", undoing.day());
    }

    void take(Allocation part) {
        taken = true;
        DirectDebits.release(journal, id);
        Money less = part.amount().negated();
        journal.changeFunds(id, funds -> funds.plusReceived(less));
        if (part.use() == Use.REFUND) {
            takeRefunded(part, journal.outbound(requireNonNull(part.place().outbound())));
            return;
        }
        if (part.use() == Use.PAYMENT) {
            journal.changeFunds(id, funds -> funds.plusCredited(less));
        }
        Book from = part.use() == Use.PAYMENT ? payment().creditedBook() : leaveSpare(part);
        // A payment that is open again keeps no trace of a credit that never was, such as its payer. One that refuses
        // late money must know the credit again, since it came in time.
        boolean forgets = mayReopen
                && undoing.cause() == Undoing.Cause.WITHDRAWAL
                && !(part.use() == Use.PAYMENT && payment().details().onLate() == OnLate.RETURN);
        allocations.move(part, forgets ? Place.of(Use.REVERSED) : undoing.destination(part.place()));
        posting = posting.move(part.amount(), from, undoing.to(), Purpose.REVERSAL);
    }

    void finish() {
        DirectDebits.release(journal, id);
        journal.post(posting);
        journal.recheck(payment().terms().account());
        boolean wasSettled = payment().status() == PaymentStatus.SETTLED;
        // The merchant wrote the rest off because of money that was never this payment's, so that decision falls with
        // it.
        boolean voidsWriteOff = payment().hasWriteOff() && settledByMistake();
        if (wasSettled && !voidsWriteOff && payment().outstanding().isPositive()) {
            coverFromExcess();
        }
        boolean reopens = settledByMistake();
        if (reopens) {
            unsettle();
            if (wasSettled && voidsWriteOff && settleFromExcess()) {
                reopens = false;
            } else {
                holdExcess();
            }
        } else {
            Fees.align(journal, id);
        }
        UnaskedRefunds.sendBack(journal, id, newlyOwed());
        if (taken) {
            DirectDebits.noteLoss(journal, id, undoing);
            journal.announce(id, MoneyRules::takenBack);
        }
        if (reopens) {
            journal.announce(id, MoneyRules::reopened);
            MoneyRules.catchingUp(payment(), journal.now()).forEach(rule -> journal.announce(id, rule));
        } else if (taken) {
            DirectDebits.keepOtherParts(journal, id);
        }
        if (wasHeld) {
            DirectDebits.holdAgain(journal, id);
        }
    }

    private boolean settledByMistake() {
        return mayReopen
                && payment().hasSettled()
                && creditedBefore.exceeds(payment().funds().credited());
    }

    /** Money that has gone to the bank as a refund cannot be fetched back, so whoever chose to send it is short of it. */
    private void takeRefunded(Allocation part, Outbound refund) {
        if (!undoing.isMistake()) {
            if (refund.terms().source() == LedgerAccount.AVAILABLE) {
                journal.changeFunds(
                        id, funds -> funds.plusCredited(part.amount().negated()));
            }
            allocations.move(part, part.place().reversed());
            journal.recheck(refund.chosenBy());
            posting = posting.move(part.amount(), refund.riskBook(), undoing.to(), Purpose.REVERSAL);
        } else if (refund.terms().source() == LedgerAccount.OWED_TO_PAYER) {
            // It went back to the credit's own payer, which is right whichever payment it was meant for.
            allocations.move(part, Place.of(Use.REFUND, null, refund.id()));
        } else {
            throw refundHasLeft(refund);
        }
    }

    /** Another credit's excess that is still here pays in place of what was taken, if it is enough. */
    private void coverFromExcess() {
        Money lacking = payment().outstanding();
        if (!lacking.exceeds(excess())) {
            apply(lacking, payment().creditedBook());
        }
    }

    /** Answers whether the excess covers the whole amount. The payment then stays settled, with the fees of that amount. */
    private boolean settleFromExcess() {
        Money lacking = payment().outstanding();
        if (lacking.exceeds(excess())) {
            return false;
        }
        apply(lacking, payment().book(LedgerAccount.HELD));
        Receipts.release(journal, id, payment().posting("payment_settled", null));
        return true;
    }

    /** What was an excess only because of the mistake is a part payment after all. */
    private void holdExcess() {
        for (Allocation fee : allocations.of(id, Use.REFUND_FEE)) {
            OutboundId refund = fee.place().outbound();
            // The payer is not to pay for a refund that the mistake caused.
            if (refund != null && journal.outbound(refund).isCommitted()) {
                allocations.move(fee, Place.of(Use.REFUND_FEE, id));
            }
        }
        Money excess = excess();
        if (excess.isPositive() && payment().outstanding().exceeds(excess)) {
            apply(excess, payment().book(LedgerAccount.HELD));
        }
    }

    /** All that is the payers', and has not gone to the bank. */
    private Money excess() {
        Stream<Allocation> onItsWay = unsentExcess().stream()
                .flatMap(refund ->
                        Stream.of(Use.REFUND, Use.REFUND_FEE).flatMap(use -> allocations.of(refund.id(), use).stream()))
                .filter(part -> id.equals(part.place().payment()));
        return Allocation.sum(
                Stream.concat(spare().stream(), onItsWay).toList(), payment().currency());
    }

    private List<Outbound> unsentExcess() {
        return journal.refundsOf(id).stream()
                .filter(refund -> refund.isUnsent() && refund.terms().source() == LedgerAccount.OWED_TO_PAYER)
                .toList();
    }

    private void apply(Money lacking, Book to) {
        for (Outbound refund : unsentExcess()) {
            if (lacking.exceeds(Allocation.sum(spare(), lacking.currency()))) {
                OutboundRules.end(journal, refund.id(), null);
            }
        }
        Posting cover = payment().posting("excess_applied", null);
        for (Allocation part : Allocation.upTo(lacking, spare())) {
            cover = cover.move(part.amount(), leaveSpare(part), to, Purpose.REVERSAL);
            allocations.move(part, Place.of(Use.PAYMENT, id));
        }
        journal.changeFunds(id, funds -> funds.plusCredited(lacking));
        journal.post(cover);
    }

    /** What is owed, and what was kept because it was too little to send back. */
    private List<Allocation> spare() {
        return Stream.concat(
                        allocations.of(id, Use.OWED).stream(),
                        allocations.of(id, Use.REFUND_FEE).stream()
                                .filter(fee -> fee.place().outbound() == null))
                .toList();
    }

    /** Answers the book of money that is owed, or was kept as a fee. */
    private Book leaveSpare(Allocation part) {
        if (part.use() != Use.OWED) {
            return Book.FEES;
        }
        journal.changeFunds(id, funds -> funds.plusOwed(part.amount().negated()));
        return payment().owedBook();
    }

    /** Its fees go back, its other money is held again, and it owes its whole amount. */
    private void unsettle() {
        for (Outbound refund : journal.refundsOf(id)) {
            if (refund.terms().source() == LedgerAccount.AVAILABLE && refund.isUnsent()) {
                OutboundRules.end(journal, refund.id(), null);
            } else if (hasLeftTheBalance(refund)) {
                throw refundHasLeft(refund);
            }
        }
        Fees.waive(journal, id);
        journal.changeFunds(id, funds -> funds.writingOff(Money.zero(payment().currency())));
        journal.post(payment()
                .posting("payment_reopened", null)
                .move(
                        payment().funds().credited(),
                        payment().book(LedgerAccount.AVAILABLE),
                        payment().book(LedgerAccount.HELD),
                        Purpose.REVERSAL));
    }

    /** What was on its way back in a refund that had to be cancelled, and is still its payer's. */
    private List<Allocation> newlyOwed() {
        Money zero = Money.zero(payment().currency());
        return allocations.of(id, Use.OWED).stream()
                .map(owed -> owed.part(owed.amount()
                        .minus(owedBefore.getOrDefault(owed.credit(), zero))
                        .atLeastZero()))
                .toList();
    }

    private static boolean hasLeftTheBalance(Outbound refund) {
        return refund.terms().source() == LedgerAccount.AVAILABLE
                && !refund.isUnsent()
                && refund.outlay().isPositive();
    }

    private Payment payment() {
        return journal.payment(id);
    }

    private Problem refundHasLeft(Outbound refund) {
        return Problem.conflict(
                "not_undoable",
                "The refund " + refund.id() + " of " + id + " has gone to the bank, and rests on this entry.");
    }
}
