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

/** Undoes exactly one credit's allocations, whatever they are: because the bank took it back, or the operator assigned it wrongly. */
final class Reversals {
    /** Of a credit that is taken back in part, what nobody relies on goes first. */
    private static final List<Use> LEAST_HARM_FIRST = List.of(
            Use.SUSPENSE,
            Use.OWED,
            Use.REFUND_FEE,
            Use.OPERATOR_FUNDS,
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
    }

    /** Undoes a reversal that the operator made by assigning a debit. The money comes out of suspense. */
    static void restore(Journal journal, List<Allocation> reversed, Book suspense) {
        for (Allocation part : reversed) {
            Place place = part.place();
            if (place.outbound() != null && resume(journal, part, suspense)) {
                continue;
            }
            if (place.payment() != null && journal.payment(place.payment()).status() == PaymentStatus.REVERSED) {
                reinstate(journal, place.payment(), part, suspense);
            } else if (place.payment() != null) {
                Receipts.receive(journal, place.payment(), part, suspense);
            } else {
                Place to = place.account() == null ? Place.SUSPENSE : Place.topUp(place.account());
                Suspense.allocate(journal, part, to, suspense, "reversal_undone");
            }
        }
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
        journal.post(
                Suspense.posting(undoing.isMistake() ? "assignment_undone" : "credit_reversed", part, undoing.day())
                        .move(
                                part.amount(),
                                refund == null ? Suspense.bookOf(part) : refund.riskBook(),
                                undoing.to(),
                                undoing.isMistake() ? Purpose.ADJUSTMENT : Purpose.REVERSAL));
    }

    /** Money that a refund had sent on before the reversal is that refund's again, and makes good the loss. */
    private static boolean resume(Journal journal, Allocation part, Book suspense) {
        Outbound refund = journal.outbound(requireNonNull(part.place().outbound()));
        PaymentId id = part.place().payment();
        Money amount = part.amount();
        Money allocated = Allocation.sum(journal.allocations().of(refund.id(), Use.REFUND), amount.currency());
        boolean credited = id != null && refund.terms().source() == LedgerAccount.AVAILABLE;
        if (amount.plus(allocated).exceeds(refund.outlay())
                || (id != null && credited && !canReinstate(journal.payment(id), amount))) {
            return false;
        }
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
        return true;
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
