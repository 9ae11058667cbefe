package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The entries that a refund or payout leaves on the statement: its debit, and perhaps its return. */
public final class OutboundEntries {
    /** What banks on the way may keep of a return: this, or a hundredth if that is more, and never more than half. */
    private static final long PLAUSIBLE_CHARGES_MINOR_UNITS = 5_000;

    private OutboundEntries() {}

    /** Whether a debit that names it is its own, beyond doubt, so that no credit need be looked for that it might take back. */
    public static boolean isSurelyDebitOf(Outbound outbound, BankEntry debit) {
        return outbound.isCommitted()
                && isDebitOf(outbound, debit)
                && (debit.counterpartyIban() == null || concernsDestination(outbound, debit));
    }

    static boolean isDebitOf(Outbound outbound, BankEntry debit) {
        return debit.kind() != BankEntry.Kind.REVERSAL
                && awaits(outbound, debit.amount())
                && debit.amount().negated().equals(outbound.terms().amount());
    }

    /**
     * Anyone can quote a refund's reference, so that alone does not make a credit its return. Nor can its receiver send back what
     * the statement has not shown leaving.
     */
    static boolean isReturnOf(Outbound outbound, BankEntry credit) {
        Money sent = outbound.terms().amount();
        if (!awaits(outbound, credit.amount()) || credit.amount().exceeds(sent)) {
            return false;
        }
        long charges = sent.minus(credit.amount()).minorUnits();
        long plausible =
                Math.min(sent.minorUnits() / 2, Math.max(PLAUSIBLE_CHARGES_MINOR_UNITS, sent.minorUnits() / 100));
        return credit.kind() == BankEntry.Kind.REVERSAL
                || (outbound.state().debited() && concernsDestination(outbound, credit) && charges <= plausible);
    }

    /** Whether it may yet see an entry in that direction. */
    static boolean awaits(Outbound outbound, Money entry) {
        // After a restore from backup, the bank may have sent what the books still hold back.
        if (outbound.isUnsent()) {
            return outbound.state().funded()
                    && entry.negated().equals(outbound.terms().amount());
        }
        return outbound.isCommitted()
                && (entry.isPositive()
                        ? outbound.state().returned() == 0
                        : !outbound.state().debited());
    }

    /** Operator funds bear what a debit is beyond what was sent, but only if the operator has named that very amount. */
    static void requireDifference(Assignment assignment, BankEntry debit, Money sent) {
        long difference = debit.amount().negated().minus(sent).minorUnits();
        if (difference != requireNonNullElse(assignment.difference(), 0L)) {
            throw Problem.conflict(
                    "amount_differs",
                    "This debit is " + debit.amount().negated() + ", and what awaits it is " + sent
                            + ". If it is a whole batch's debit, assign it to the batch_id. To have operator funds bear the rest, give a"
                            + " difference of " + difference + ".");
        }
    }

    /** @param bank the bank account, or suspense if the entry was there first */
    static void bookDebit(Journal journal, OutboundId id, BankEntry debit, Book bank) {
        Outbound outbound = journal.outbound(id);
        journal.post(debit(outbound, "completed", debit, bank, UnaryOperator.identity()));
        journal.put(outbound.booked(true, outbound.state().returned(), journal.now()));
    }

    static void unbookDebit(Journal journal, OutboundId id, BankEntry debit, Book suspense) {
        Outbound outbound = journal.outbound(id);
        journal.post(debit(outbound, "reopened", debit, suspense, Money::negated));
        journal.put(outbound.booked(false, outbound.state().returned(), journal.now()));
    }

    /** A return is never sent again by itself, and its source bears any shortfall. */
    static void bookReturn(Journal journal, OutboundId id, Allocation money, Book bank) {
        Outbound outbound = journal.outbound(id);
        journal.allocations().move(money, Place.of(Use.RETURN, null, id));
        journal.post(OutboundRules.bringHome(
                journal,
                outbound,
                money.amount(),
                bank,
                outbound.posting("returned", money.credit().bookingDate())));
        OutboundRules.putAndAlign(
                journal,
                outbound.booked(outbound.state().debited(), money.amount().minorUnits(), journal.now()));
    }

    /** The money did not come back after all. What has been put to other use since is missing from the book of whoever sent it. */
    static void unbookReturn(Journal journal, OutboundId id, Money amount, Undoing undoing) {
        Outbound outbound = journal.outbound(id);
        OutboundTerms terms = outbound.terms();
        Posting posting = outbound.posting("return_undone", undoing.day());
        Money missing = amount;
        for (Allocation part : Allocation.upTo(amount, cameHome(journal, outbound))) {
            posting = posting.move(part.amount(), sendAgain(journal, terms, part), undoing.to(), outbound.purpose());
            missing = missing.minus(part.amount());
        }
        if (missing.isPositive() && !outbound.isPayout() && undoing.isMistake()) {
            throw Problem.conflict("not_undoable", "The money that came back has been put to other use since.");
        }
        if (terms.isRefundOf(RefundView.Kind.REQUESTED)) {
            journal.changeFunds(requireNonNull(terms.payment()), funds -> funds.plusRefunded(amount));
        }
        journal.post(posting.move(missing, outbound.riskBook(), undoing.to(), outbound.purpose()));
        journal.recheck(terms.account());
        journal.recheck(outbound.chosenBy());
        long returned = Math.max(0, outbound.state().returned() - amount.minorUnits());
        OutboundRules.putAndAlign(journal, outbound.booked(outbound.state().debited(), returned, journal.now()));
    }

    /** The unsent refunds that may be sending a return's money a second time. */
    static List<Outbound> repeating(Journal journal, OutboundId returned) {
        OutboundTerms terms = journal.outbound(returned).terms();
        return journal.allocations().everIn(returned).stream()
                .flatMap(credit -> journal.allocations().of(credit).stream())
                .filter(part -> part.use() == Use.REFUND
                        && (part.place().payment() == null
                                || part.place().payment().equals(terms.payment())))
                .map(part -> journal.outbound(requireNonNull(part.place().outbound())))
                .filter(Outbound::isUnsent)
                .distinct()
                .toList();
    }

    /** Where the money of a returned refund would be, if nothing has been done with it. */
    private static List<Allocation> cameHome(Journal journal, Outbound refund) {
        // A payout has no allocations: it came home to its account's balance.
        if (refund.isPayout()) {
            return List.of();
        }
        PaymentId id = refund.terms().payment();
        List<Place> places = new ArrayList<>();
        if (id == null) {
            places.add(Place.SUSPENSE);
            if (refund.terms().note().returnsCredit()) {
                places.add(Place.of(Use.CUSTOMER_CREDIT));
            }
        } else if (refund.terms().source() == LedgerAccount.AVAILABLE) {
            if (journal.payment(id).hasSettled()) {
                places.add(Place.of(Use.PAYMENT, id));
            }
        } else {
            places.add(Place.of(Use.OWED, id));
            // If its credit's assignment has been undone since, that is where it came back to.
            if (refund.terms().source() == LedgerAccount.OWED_TO_PAYER) {
                places.add(Place.SUSPENSE);
            }
            if (refund.terms().source() == LedgerAccount.HELD
                    && !journal.payment(id).hasSettled()) {
                places.add(Place.of(Use.PAYMENT, id));
            }
        }
        return journal.allocations().everIn(refund.id()).stream()
                .flatMap(credit ->
                        places.stream().map(place -> journal.allocations().at(credit, place)))
                .toList();
    }

    /** Answers the book that the money is taken from. */
    private static Book sendAgain(Journal journal, OutboundTerms terms, Allocation part) {
        PaymentId id = part.place().payment();
        journal.allocations().move(part, Place.of(Use.REFUND, id, terms.id()));
        if (id == null) {
            return Suspense.bookOf(part);
        }
        Payment payment = journal.payment(id);
        Money less = part.amount().negated();
        if (part.use() == Use.OWED) {
            journal.changeFunds(payment.id(), funds -> funds.plusOwed(less));
            return payment.owedBook();
        }
        journal.changeFunds(payment.id(), funds -> payment.hasSettled() ? funds : funds.plusCredited(less));
        return payment.creditedBook();
    }

    static boolean concernsDestination(Outbound outbound, BankEntry entry) {
        Destination destination = outbound.route().destination();
        return destination != null
                && entry.counterpartyIban() != null
                && destination
                        .iban()
                        .value()
                        .equalsIgnoreCase(entry.counterpartyIban().replace(" ", ""));
    }

    /** A debit that the operator assigns may differ from the amount, by a difference that the operator has agreed to bear. */
    private static Posting debit(
            Outbound outbound, String step, BankEntry entry, Book bank, UnaryOperator<Money> direction) {
        Money amount = outbound.terms().amount();
        return outbound.posting(step, entry.bookingDate())
                .move(direction.apply(amount), outbound.inFlight(), bank, outbound.purpose())
                .move(
                        direction.apply(entry.amount().negated().minus(amount)),
                        Book.of(LedgerAccount.OPERATOR_FUNDS, outbound.terms().collectionAccount()),
                        bank,
                        outbound.purpose());
    }
}
