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
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.Money;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Undoes exactly one credit's allocations, whatever they are: the bank took it back, it was assigned wrongly, or its import was withdrawn. */
final class Reversals {
    /** Of a credit that is taken back in part, what nobody relies on goes first. */
    private static final List<Use> LEAST_HARM_FIRST = List.of(
            Use.SUSPENSE,
            Use.CUSTOMER_CREDIT,
            Use.OWED,
            Use.REFUND_FEE,
            Use.OPERATOR_FUNDS,
            Use.OWN_FUNDS,
            Use.FEES,
            Use.TOP_UP,
            Use.PAYMENT,
            Use.RETURN,
            Use.REFUND);

    private Reversals() {}

    /**
     * @param chosen which of the credits' allocations may be undone
     * @param amount at most this much of them
     */
    static void undo(Journal journal, List<Credit> credits, Predicate<Place> chosen, Money amount, Undoing undoing) {
        Allocations allocations = journal.allocations();
        Supplier<List<Allocation>> parts = () -> credits.stream()
                .flatMap(credit -> allocations.of(credit).stream())
                .filter(part -> part.use() != Use.REVERSED && chosen.test(part.place()))
                .sorted(Comparator.comparingInt(part -> LEAST_HARM_FIRST.indexOf(part.use())))
                .toList();
        Map<PaymentId, PaymentReversal> payments = new LinkedHashMap<>();
        parts.get().stream()
                .map(part -> part.place().payment())
                .filter(Objects::nonNull)
                .forEach(id -> payments.computeIfAbsent(id, none -> new PaymentReversal(journal, id, undoing)));
        // Cancelled first, so that their money is there to be taken.
        unsentRefunds(journal, parts.get()).forEach(refund -> OutboundRules.end(journal, refund.id(), null));
        for (Allocation part : Allocation.upTo(amount, parts.get())) {
            PaymentId payment = part.place().payment();
            if (payment == null) {
                take(journal, part, undoing);
            } else {
                requireNonNull(payments.get(payment)).take(part);
            }
        }
        payments.values().forEach(PaymentReversal::finish);
        credits.forEach(journal.lessons()::forget);
    }

    /** Undoes a reversal. The money comes out of suspense, or from the bank for a withdrawn credit that is imported again. */
    static void restore(Journal journal, List<Allocation> reversed, Book suspense) {
        for (Allocation part : reversed) {
            PaymentId id = part.place().payment();
            if (id == null) {
                restore(journal, part, suspense);
            } else if (isMissed(journal, part)) {
                Payment before = journal.payment(id);
                DirectDebits.release(journal, id);
                DirectDebits.noteRestored(journal, id, part.credit());
                restore(journal, part, suspense);
                if (before.hasHeldDebit() || before.debitBooking().isEmpty()) {
                    DirectDebits.holdAgain(journal, id);
                }
            } else if (DirectDebits.wasReturned(journal.payment(id), part.credit())) {
                // Its bill has gone on without it. It must not go to the payer, since the return may be imported again.
                Suspense.allocate(journal, part, Place.SUSPENSE, suspense, "reversal_undone");
            } else {
                restore(journal, part, suspense);
            }
        }
    }

    private static void restore(Journal journal, Allocation part, Book suspense) {
        Place place = part.place();
        if (canResume(journal, part)) {
            resume(journal, part, suspense);
        } else if (isOfReversedPayment(journal, part)) {
            reinstate(journal, requireNonNull(place.payment()), part, suspense);
        } else if (place.payment() != null) {
            Receipts.receive(journal, place.payment(), part, suspense);
        } else {
            Place to = place.account() == null ? Place.SUSPENSE : Place.topUp(place.account());
            Suspense.allocate(journal, part, to, suspense, "reversal_undone");
        }
    }

    /** Whether somebody is short of this reversed money, so that {@link #restore} would make good a loss. */
    static boolean isMissed(Journal journal, Allocation reversed) {
        return canResume(journal, reversed) || isOfReversedPayment(journal, reversed);
    }

    private static boolean isOfReversedPayment(Journal journal, Allocation part) {
        PaymentId id = part.place().payment();
        return id != null && journal.payment(id).status() == PaymentStatus.REVERSED;
    }

    private static List<Outbound> unsentRefunds(Journal journal, List<Allocation> parts) {
        return parts.stream()
                .filter(part -> part.place().outbound() != null)
                .flatMap(part -> {
                    OutboundId id = requireNonNull(part.place().outbound());
                    return part.use() == Use.RETURN
                            ? OutboundEntries.repeating(journal, id).stream()
                            : Stream.of(journal.outbound(id)).filter(Outbound::isUnsent);
                })
                .distinct()
                .toList();
    }

    private static void take(Journal journal, Allocation part, Undoing undoing) {
        Place place = part.place();
        journal.allocations().move(part, undoing.destination(place));
        if (part.use() == Use.RETURN) {
            OutboundEntries.unbookReturn(journal, requireNonNull(place.outbound()), part.amount(), undoing);
            return;
        }
        Outbound refund = place.outbound() == null ? null : journal.outbound(place.outbound());
        AccountId loser = refund == null ? place.account() : refund.terms().account();
        if (loser != null) {
            journal.recheck(loser);
        }
        journal.post(Suspense.posting(undoing.kind(), part, undoing.day())
                .move(
                        part.amount(),
                        refund == null ? Suspense.bookOf(part) : refund.riskBook(),
                        undoing.to(),
                        undoing.isMistake() ? Purpose.ADJUSTMENT : Purpose.REVERSAL));
    }

    private static boolean canResume(Journal journal, Allocation part) {
        if (part.place().outbound() == null) {
            return false;
        }
        Outbound refund = journal.outbound(part.place().outbound());
        PaymentId id = part.place().payment();
        Money amount = part.amount();
        Money allocated = Allocation.sum(journal.allocations().of(refund.id(), Use.REFUND), amount.currency());
        return !amount.plus(allocated).exceeds(refund.outlay())
                && (id == null
                        || refund.terms().source() != LedgerAccount.AVAILABLE
                        || canReinstate(journal.payment(id), amount));
    }

    /** Money that a refund had sent on before the reversal is that refund's again, and makes good the loss. */
    private static void resume(Journal journal, Allocation part, Book suspense) {
        Outbound refund = journal.outbound(requireNonNull(part.place().outbound()));
        PaymentId id = part.place().payment();
        Money amount = part.amount();
        boolean credited = refund.terms().source() == LedgerAccount.AVAILABLE;
        journal.allocations().move(part, Place.of(Use.REFUND, id, refund.id()));
        Posting posting = id == null
                ? Suspense.posting("reversal_undone", part, part.credit().bookingDate())
                : journal.payment(id)
                        .posting("payment_reinstated", part.credit().bookingDate());
        journal.post(posting.move(amount, suspense, refund.riskBook(), Purpose.REVERSAL));
        if (id != null) {
            journal.changeFunds(id, funds -> (credited ? funds.plusCredited(amount) : funds).plusReceived(amount));
            Fees.align(journal, id);
            journal.announce(id, MoneyRules::reinstated);
        }
    }

    private static boolean canReinstate(Payment payment, Money amount) {
        return payment.status() == PaymentStatus.REVERSED && !amount.exceeds(payment.outstanding());
    }

    /** The platform's fee was never given back, so it is not taken again. */
    private static void reinstate(Journal journal, PaymentId id, Allocation part, Book suspense) {
        Payment payment = journal.payment(id);
        Money kept = part.amount().min(payment.outstanding());
        Money excess = part.amount().minus(kept);
        journal.allocations().move(part.part(kept), Place.of(Use.PAYMENT, id));
        journal.changeFunds(id, funds -> funds.plusReceived(kept).plusCredited(kept));
        journal.post(payment.posting("payment_reinstated", part.credit().bookingDate())
                .move(kept, suspense, payment.book(LedgerAccount.AVAILABLE), Purpose.REVERSAL));
        Fees.align(journal, id);
        journal.announce(id, MoneyRules::reinstated);
        if (excess.isPositive()) {
            Receipts.receive(journal, id, part.part(excess), suspense);
        }
    }
}
