package dev.girolane.collections.books.rules;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.ledger.Posting.Book;
import dev.girolane.collections.outbound.rules.Order;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.outbound.rules.State;
import dev.girolane.collections.payment.rules.Funds;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.events.TraceParent;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.OutboundId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.json.Json;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.events.ledger.Purpose;
import dev.girolane.events.outbound.Destination;
import dev.girolane.events.outbound.RefundView;
import dev.girolane.events.payment.PaymentStatus;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import org.jspecify.annotations.Nullable;

/** How refunds come to be. */
public final class Refunds {
    private Refunds() {}

    /** The most that the merchant may still refund. */
    public static Money refundable(Payment payment) {
        Funds funds = payment.funds();
        Money left = payment.hasSettled()
                ? funds.credited().minus(funds.refunded())
                : funds.credited().min(payment.terms().amount().minus(funds.refunded()));
        return left.isPositive() ? left : Money.zero(payment.currency());
    }

    /**
     * The payer gets all of it, and the merchant pays the fee.
     *
     * @param asked all that is left, when null
     * @param available the merchant's balance; a refund that it does not cover waits
     */
    public static Outbound request(
            Journal journal, PaymentId id, @Nullable Long asked, Order.Note note, State.Route route, Money available) {
        Payment payment = journal.payment(id);
        Money amount = within(refundable(payment), asked, payment);
        LedgerAccount source = payment.hasSettled() ? LedgerAccount.AVAILABLE : LedgerAccount.HELD;
        journal.changeFunds(
                id,
                funds -> (payment.hasSettled() ? funds : funds.plusCredited(amount.negated())).plusRefunded(amount));
        Order order = order(
                journal,
                payment,
                RefundView.Kind.REQUESTED,
                source,
                amount,
                new Money(journal.rate(payment).refundFixed(), payment.currency()),
                note);
        return Outgoing.start(
                journal,
                order,
                route,
                source == LedgerAccount.HELD || !amount.minus(available).isPositive());
    }

    /** Sends again what is owed to the payer, after a refund of it failed, came back or was cancelled. There is no second fee. */
    public static Outbound requestOwed(
            Journal journal, PaymentId id, @Nullable Long asked, Order.Note note, State.Route route) {
        Payment payment = journal.payment(id);
        Money amount = within(payment.funds().owed(), asked, payment);
        journal.changeFunds(id, funds -> funds.plusOwed(amount.negated()));
        return Outgoing.start(
                journal,
                order(
                        journal,
                        payment,
                        kindOfOwed(payment),
                        LedgerAccount.OWED_TO_PAYER,
                        amount,
                        Money.zero(payment.currency()),
                        note),
                route,
                true);
    }

    /** Sends an entry in suspense back to where it came from, with no fee. */
    public static Outbound ofUnmatched(Journal journal, Unmatched unmatched, AccountId operator) {
        Money amount = unmatched.entry().amount();
        Order order = new Order(
                OutboundId.refund(journal.now()),
                RefundView.Kind.UNWANTED,
                operator,
                unmatched.mode(),
                unmatched.account(),
                null,
                LedgerAccount.SUSPENSE,
                amount,
                Money.zero(amount.currency()),
                journal.newReference(),
                "Return of your transfer",
                Order.Note.NONE,
                TraceParent.start(),
                journal.now());
        return Outgoing.start(
                journal,
                order,
                State.Route.to(destination(
                        unmatched.entry().counterpartyName(), unmatched.entry().counterpartyIban())),
                true);
    }

    /** The account that paid last, if the statement names one that money can be sent to. */
    public static @Nullable Destination payerOf(Payment payment) {
        PaymentView.Payer payer = payment.progress().payer();
        return payer == null ? null : destination(payer.name(), payer.iban());
    }

    private static @Nullable Destination destination(@Nullable String name, @Nullable String iban) {
        try {
            return iban == null ? null : new Destination(requireNonNullElse(name, "Payer"), new Iban(iban));
        } catch (IllegalArgumentException noIban) {
            return null;
        }
    }

    /** Money that has just become the payer's goes back less the refund fee. If that leaves nothing, nothing is sent. */
    static void sendBack(Journal journal, PaymentId id, Money owed) {
        if (!owed.isPositive()) {
            return;
        }
        Payment payment = journal.payment(id);
        Money fee = owed.min(new Money(journal.rate(payment).refundFixed(), owed.currency()));
        journal.changeFunds(id, funds -> funds.plusOwed(owed.negated()));
        if (fee.equals(owed)) {
            journal.post(payment.posting("excess_kept", null).move(fee, payment.owedBook(), Book.FEES, Purpose.FEE));
        } else {
            Outgoing.start(
                    journal,
                    order(
                            journal,
                            payment,
                            kindOfOwed(payment),
                            LedgerAccount.OWED_TO_PAYER,
                            owed.minus(fee),
                            fee,
                            Order.Note.NONE),
                    State.Route.to(payerOf(payment)),
                    true);
        }
    }

    private static RefundView.Kind kindOfOwed(Payment payment) {
        return payment.status() == PaymentStatus.SETTLED ? RefundView.Kind.EXCESS : RefundView.Kind.UNWANTED;
    }

    private static Money within(Money most, @Nullable Long asked, Payment payment) {
        if (payment.isDirect()) {
            throw Problem.invalid(
                    "payment_id",
                    "is paid straight into a merchant's or reseller's own account, so it cannot be refunded here");
        }
        if (most.isZero()) {
            throw Problem.invalid(
                    "payment_id",
                    "has nothing left to refund: it is " + Json.name(payment.status()) + ", with "
                            + payment.funds().received() + " received and "
                            + payment.funds().refunded() + " refunded");
        }
        if (asked != null && asked > most.minorUnits()) {
            throw Problem.invalid(
                    "amount", "must not be more than the " + most.minorUnits() + " that is left to refund");
        }
        return asked == null ? most : new Money(asked, most.currency());
    }

    private static Order order(
            Journal journal,
            Payment payment,
            RefundView.Kind kind,
            LedgerAccount source,
            Money amount,
            Money fee,
            Order.Note note) {
        return new Order(
                OutboundId.refund(journal.now()),
                kind,
                payment.terms().account(),
                payment.mode(),
                payment.terms().collectionAccount(),
                payment.id(),
                source,
                amount,
                fee,
                journal.newReference(),
                "Refund from " + payment.details().merchantName(),
                note,
                payment.details().traceparent(),
                journal.now());
    }
}
