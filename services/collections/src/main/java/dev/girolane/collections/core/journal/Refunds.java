package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Allocations;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Payers;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundKind;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.collections.core.outbound.OutboundTermsBuilder;
import dev.girolane.collections.core.payment.DebitRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How refunds come to be. Each takes its amount from particular credits, which is how the gate knows whose money it is. */
public final class Refunds {
    private Refunds() {}

    /**
     * The most that the merchant may still refund.
     *
     * @param allocations of that payment
     */
    public static Money refundable(Payment payment, List<Allocation> allocations) {
        return Allocation.sum(
                allocations.stream().filter(part -> part.use() == Use.PAYMENT).toList(), payment.currency());
    }

    /** Where a refund that names no destination goes: to the account that paid most of what is left, if the statement names it. */
    public static @Nullable Destination usualDestination(Allocations allocations, PaymentId id, boolean owed) {
        return Payers.first(allocations.of(id, owed ? Use.OWED : Use.PAYMENT))
                .map(Credit::origin)
                .orElse(null);
    }

    /**
     * The payer gets all of it, and the merchant pays the fee. A refund that the balances do not cover waits.
     *
     * @param asked all that is left, when null
     */
    public static Outbound request(
            Journal journal,
            PaymentId id,
            @Nullable Long asked,
            OutboundTerms.Note note,
            OutboundState.Route route,
            Balances free) {
        Payment payment = journal.payment(id);
        DebitRules.refuseIfAtTheBank(payment);
        DebitRules.refuseToSendBackHeldDebit(payment);
        Money amount = within(refundable(payment, journal.allocations().of(id)), asked, payment);
        LedgerAccount source = payment.hasSettled() ? LedgerAccount.AVAILABLE : LedgerAccount.HELD;
        List<Allocation> drawn = draw(journal, id, Use.PAYMENT, route.destination(), amount);
        journal.changeFunds(
                id,
                funds -> (payment.hasSettled() ? funds : funds.plusCredited(amount.negated())).plusRefunded(amount));
        OutboundTerms terms = terms(journal, payment, source, drawn, amount, refundFee(journal, payment), note);
        allocate(journal, terms, drawn, Use.REFUND);
        return OutboundRules.start(journal, terms, route, free);
    }

    /**
     * Sends again what is owed to a payer, after a refund of it failed, came back or was cancelled. There is no second fee.
     *
     * @param asked when null, all that is owed to the destination; or all that is owed, if that is nothing
     */
    public static Outbound requestOwed(
            Journal journal, PaymentId id, @Nullable Long asked, OutboundTerms.Note note, OutboundState.Route route) {
        Payment payment = journal.payment(id);
        Money amount = within(payment.funds().owed(), asked, payment);
        if (asked == null) {
            amount = owedTo(journal, id, route.destination()).orElse(amount);
        }
        List<Allocation> drawn = draw(journal, id, Use.OWED, route.destination(), amount);
        OutboundTerms terms = terms(
                journal, payment, LedgerAccount.OWED_TO_PAYER, drawn, amount, Money.zero(payment.currency()), note);
        journal.changeFunds(id, funds -> funds.plusOwed(terms.amount().negated()));
        allocate(journal, terms, drawn, Use.REFUND);
        return OutboundRules.start(journal, terms, route);
    }

    private static Optional<Money> owedTo(Journal journal, PaymentId id, @Nullable Destination destination) {
        return Payers.byAmount(journal.allocations().of(id, Use.OWED)).stream()
                .filter(own -> destination == null || own.get(0).credit().cameFrom(destination.iban()))
                .findFirst()
                .map(own -> Allocation.sum(own, journal.payment(id).currency()));
    }

    static List<Allocation> draw(
            Journal journal, PaymentId id, Use from, @Nullable Destination destination, Money amount) {
        return Allocation.upTo(
                amount, Payers.forRefundTo(destination, journal.allocations().of(id, from)));
    }

    static void allocate(Journal journal, OutboundTerms terms, List<Allocation> parts, Use use) {
        parts.forEach(part -> journal.allocations().move(part, Place.of(use, terms.payment(), terms.id())));
    }

    static Money refundFee(Journal journal, Payment payment) {
        return new Money(journal.rate(payment).refundFixed(), payment.currency());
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
                    "has nothing left to refund: it is " + Json.name(payment.status()) + ", and none of the "
                            + payment.funds().received()
                            + " that it received is there to send. Its allocations say where that is");
        }
        if (asked != null && asked > most.minorUnits()) {
            throw Problem.tooLarge(
                    "amount",
                    "must not be more than the " + most.minorUnits() + " that is left to refund",
                    most.minorUnits());
        }
        return asked == null ? most : new Money(asked, most.currency());
    }

    /** It leaves from the account that the money came into. */
    static OutboundTerms terms(
            Journal journal,
            Payment payment,
            LedgerAccount source,
            List<Allocation> drawn,
            Money amount,
            Money fee,
            OutboundTerms.Note note) {
        return OutboundTermsBuilder.outboundTerms()
                .id(OutboundId.refund(journal.nextMoment()))
                .kind(new OutboundKind.Refund(kind(payment, source)))
                .account(payment.terms().account())
                .mode(payment.mode())
                .collectionAccount(
                        drawn.isEmpty()
                                ? payment.terms().collectionAccount()
                                : drawn.get(0).credit().account())
                .source(source)
                .amount(amount)
                .fee(fee)
                .reference(journal.newReference())
                .message(messageFrom(payment.details().merchantName(), payment.currency()))
                .note(note)
                .traceparent(payment.details().traceparent())
                .createdAt(journal.now())
                .payment(payment.id())
                .build();
    }

    /** A merchant chooses its name, and a reference in it would make the debit name something else too. */
    private static String messageFrom(String merchant, Currency currency) {
        return CreditorReference.findIn(merchant, currency).isEmpty() ? "Refund from " + merchant : "Refund";
    }

    private static RefundView.Kind kind(Payment payment, LedgerAccount source) {
        if (source != LedgerAccount.OWED_TO_PAYER) {
            return RefundView.Kind.REQUESTED;
        }
        return payment.outstanding().isZero() ? RefundView.Kind.EXCESS : RefundView.Kind.UNWANTED;
    }
}
