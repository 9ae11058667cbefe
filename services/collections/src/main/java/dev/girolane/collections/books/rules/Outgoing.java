package dev.girolane.collections.books.rules;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.ledger.Posting;
import dev.girolane.collections.ledger.Posting.Book;
import dev.girolane.collections.outbound.rules.Order;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.outbound.rules.State;
import dev.girolane.collections.payment.rules.Funds;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.events.id.OutboundId;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.events.ledger.Purpose;
import dev.girolane.events.outbound.Destination;
import dev.girolane.events.outbound.OutboundStatus;
import dev.girolane.events.outbound.RefundView;
import dev.girolane.events.outbound.WaitingFor;
import dev.girolane.events.payment.FailureReason;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What happens to the money of a refund or payout, from its acceptance to the statement. */
public final class Outgoing {
    private Outgoing() {}

    /** @param payable the available balance, less the reserve and the refunds that wait for funds */
    public static Outbound payOut(
            Journal journal,
            Posting.About about,
            CollectionAccountId from,
            @Nullable Long asked,
            Money payable,
            @Nullable Destination to) {
        if (!payable.isPositive() || (asked != null && asked > payable.minorUnits())) {
            throw Problem.invalid(
                            "amount",
                            "must not be more than the " + Math.max(0, payable.minorUnits())
                                    + " that can be paid out: the available balance, less any reserve and waiting refunds")
                    .withCode("insufficient_funds");
        }
        Money amount = asked == null
                ? payable.min(new Money(Money.MAX_PAYMENT_MINOR_UNITS, payable.currency()))
                : new Money(asked, payable.currency());
        return start(
                journal,
                new Order(
                        OutboundId.payout(journal.now()),
                        null,
                        requireNonNull(about.account()),
                        about.mode(),
                        from,
                        null,
                        LedgerAccount.AVAILABLE,
                        amount,
                        Money.zero(amount.currency()),
                        journal.newReference(),
                        "Payout",
                        Order.Note.NONE,
                        about.traceparent(),
                        journal.now()),
                State.Route.to(to),
                true);
    }

    /** Takes the money of a refund that was waiting, if the balance now covers it. */
    public static Outbound fund(Journal journal, OutboundId id, Money available) {
        Outbound refund = journal.outbound(id);
        if (refund.waitingFor() != WaitingFor.FUNDS
                || refund.order().amount().minus(available).isPositive()) {
            return refund;
        }
        journal.post(funding(refund));
        return journal.put(refund.funded());
    }

    public static Outbound cancel(Journal journal, OutboundId id) {
        Outbound outbound = journal.outbound(id);
        if (outbound.status() != OutboundStatus.CANCELLED && !outbound.isUnsent()) {
            throw Problem.conflict(
                    "not_cancellable",
                    outbound.isCommitted()
                            ? "It has gone to the bank, so it can no longer be cancelled."
                            : "It has already failed.");
        }
        return end(journal, id, null);
    }

    /**
     * It will not leave, so its amount and its fee go back to where they came from. What the statement has shown is not undone.
     *
     * @param reason the bank's, or none if it is cancelled
     */
    public static Outbound end(Journal journal, OutboundId id, @Nullable FailureReason reason) {
        Outbound outbound = journal.outbound(id);
        if (outbound.status() != OutboundStatus.PENDING && outbound.status() != OutboundStatus.SENT) {
            return outbound;
        }
        Order order = outbound.order();
        Book home = takeBack(journal, outbound, order.amount(), LocalDate.ofInstant(journal.now(), ZoneOffset.UTC));
        if (outbound.state().funded()) {
            Book feeHome = order.source() == LedgerAccount.OWED_TO_PAYER
                    ? owe(journal, outbound, order.fee())
                    : feePayer(outbound);
            journal.post(outbound.posting(reason == null ? "cancelled" : "failed", null)
                    .move(order.amount(), outbound.inFlight(), home, outbound.purpose())
                    .move(order.fee(), Book.FEES, feeHome, Purpose.FEE));
        }
        return journal.put(outbound.ended(reason));
    }

    /** Whether an entry that names it is its debit, or its return. */
    public static boolean explains(Outbound outbound, BankEntry entry) {
        Money amount = outbound.order().amount();
        return awaits(outbound, entry)
                && (entry.amount().isPositive()
                        ? !entry.amount().minus(amount).isPositive()
                        : entry.amount().negated().equals(amount));
    }

    /** Whether it may yet see an entry in that direction, of whatever amount. */
    static boolean awaits(Outbound outbound, BankEntry entry) {
        // After a restore from backup, the bank may have sent what the books still hold back.
        if (outbound.isUnsent()) {
            return outbound.state().funded()
                    && entry.amount().negated().equals(outbound.order().amount());
        }
        return outbound.isCommitted()
                && (entry.amount().isPositive()
                        ? outbound.state().returned() == 0
                        : !outbound.state().debited());
    }

    /**
     * Posts its debit or its return. A return is never sent again by itself, and its source bears any shortfall.
     *
     * @param bank the bank account, or suspense if the entry was there first
     */
    static void book(Journal journal, OutboundId id, BankEntry entry, Book bank) {
        Outbound outbound = journal.outbound(id);
        State state = outbound.state();
        if (entry.amount().isPositive()) {
            Book home = takeBack(journal, outbound, entry.amount(), entry.bookingDate());
            journal.post(outbound.posting("returned", entry.bookingDate())
                    .move(entry.amount(), bank, home, outbound.purpose()));
            journal.put(outbound.booked(state.debited(), entry.amount().minorUnits(), journal.now()));
        } else {
            journal.post(debit(outbound, "completed", entry, bank, UnaryOperator.identity()));
            journal.put(outbound.booked(true, state.returned(), journal.now()));
        }
    }

    /** Undoes {@link #book}, for an entry that the operator assigned by mistake. */
    static void unbook(Journal journal, OutboundId id, BankEntry entry, Book suspense) {
        Outbound outbound = journal.outbound(id);
        Order order = outbound.order();
        if (!entry.amount().isPositive()) {
            journal.post(debit(outbound, "reopened", entry, suspense, Money::negated));
            journal.put(outbound.booked(false, outbound.state().returned(), journal.now()));
            return;
        }
        Payment payment = order.payment() == null ? null : journal.payment(order.payment());
        if (payment != null
                && order.source() == LedgerAccount.AVAILABLE
                && !order.amount().minus(Refunds.refundable(payment)).isPositive()) {
            journal.changeFunds(payment.id(), funds -> funds.plusRefunded(order.amount()));
        } else if (payment != null
                && order.source() == LedgerAccount.OWED_TO_PAYER
                && !entry.amount().minus(payment.funds().owed()).isPositive()) {
            journal.changeFunds(
                    payment.id(), funds -> funds.plusOwed(entry.amount().negated()));
        } else if (!outbound.isPayout()) {
            throw Problem.conflict("not_undoable", "The money that came back has been put to other use since.");
        }
        journal.post(outbound.posting("return_undone", entry.bookingDate())
                .move(entry.amount(), outbound.sourceBook(), suspense, outbound.purpose()));
        journal.put(outbound.booked(outbound.state().debited(), 0, journal.now()));
    }

    static Outbound start(Journal journal, Order order, State.Route route, boolean funded) {
        Outbound outbound = Outbound.start(order, route, funded);
        if (funded) {
            journal.post(funding(outbound));
        }
        return journal.put(outbound);
    }

    /** A debit that the operator assigns may differ from the amount, by a charge of the bank's; the operator bears that. */
    private static Posting debit(
            Outbound outbound, String step, BankEntry entry, Book bank, UnaryOperator<Money> direction) {
        Money amount = outbound.order().amount();
        return outbound.posting(step, entry.bookingDate())
                .move(direction.apply(amount), outbound.inFlight(), bank, outbound.purpose())
                .move(
                        direction.apply(entry.amount().negated().minus(amount)),
                        Book.of(LedgerAccount.OPERATOR_FUNDS, outbound.order().collectionAccount()),
                        bank,
                        outbound.purpose());
    }

    private static Posting funding(Outbound outbound) {
        return outbound.posting("accepted", null)
                .move(outbound.order().amount(), outbound.sourceBook(), outbound.inFlight(), outbound.purpose())
                .move(outbound.order().fee(), feePayer(outbound), Book.FEES, Purpose.FEE);
    }

    private static Book feePayer(Outbound outbound) {
        return outbound.order().source() == LedgerAccount.OWED_TO_PAYER
                ? outbound.sourceBook()
                : Book.of(LedgerAccount.AVAILABLE, outbound.order().account());
    }

    /** Notes that money is back, and answers the book that it belongs in now. */
    private static Book takeBack(Journal journal, Outbound outbound, Money back, LocalDate day) {
        Order order = outbound.order();
        if (order.source() == LedgerAccount.SUSPENSE) {
            Destination to = outbound.route().destination();
            journal.suspend(new Unmatched(
                    order.mode(),
                    order.collectionAccount(),
                    null,
                    new BankEntry(
                            day,
                            back,
                            null,
                            null,
                            "Could not be sent back: " + order.id(),
                            to == null ? null : to.name(),
                            to == null ? null : to.iban().value()),
                    null,
                    false));
        }
        if (order.payment() == null) {
            return outbound.sourceBook();
        }
        if (order.refundKind() == RefundView.Kind.REQUESTED) {
            journal.changeFunds(
                    order.payment(), funds -> funds.plusRefunded(order.amount().negated()));
        }
        Payment payment = journal.payment(order.payment());
        if (order.source() == LedgerAccount.AVAILABLE) {
            return outbound.sourceBook();
        }
        // Held money must leave something to pay, because only a credit settles a payment.
        if (order.source() == LedgerAccount.HELD
                && payment.takesMoney()
                && payment.outstanding().minus(back).isPositive()
                && hasRoomFor(payment, back)) {
            journal.changeFunds(payment.id(), funds -> funds.plusCredited(back));
            return outbound.sourceBook();
        }
        return owe(journal, outbound, back);
    }

    /** It is the payer's, unless the bank has meanwhile reversed the credit at the merchant's expense. */
    private static Book owe(Journal journal, Outbound refund, Money amount) {
        Payment payment = journal.payment(requireNonNull(refund.order().payment()));
        if (!hasRoomFor(payment, amount)) {
            return payment.book(LedgerAccount.AVAILABLE);
        }
        journal.changeFunds(payment.id(), funds -> funds.plusOwed(amount));
        return payment.owedBook();
    }

    private static boolean hasRoomFor(Payment payment, Money amount) {
        Funds funds = payment.funds();
        return !funds.credited()
                .plus(funds.owed())
                .plus(amount)
                .minus(funds.received())
                .isPositive();
    }
}
