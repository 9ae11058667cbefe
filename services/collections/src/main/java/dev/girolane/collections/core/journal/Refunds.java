package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Allocations;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Payers;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundKind;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.collections.core.outbound.OutboundTermsBuilder;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.TraceParent;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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

    /**
     * Gives a destination to a refund that has none, and takes that account's own money for it first. One that waits for details takes
     * them from its own account, given again.
     */
    public static Outbound direct(Journal journal, OutboundId id, OutboundState.Route route) {
        Outbound refund = journal.outbound(id);
        Destination given = route.destination();
        if (refund.lacksDetails()
                && given != null
                && given.iban()
                        .equals(requireNonNull(refund.route().destination()).iban())) {
            return addDetails(journal, id, given.bic(), given.address());
        }
        if (!refund.isUnsent() || refund.route().destination() != null) {
            throw Problem.conflict("not_waiting", "This refund is not waiting for a destination.");
        }
        OutboundTerms terms = refund.terms();
        PaymentId payment = terms.payment();
        if (payment != null && terms.isRefundOf(RefundView.Kind.REQUESTED) && !paidSinceHeld(journal, terms)) {
            List<Allocation> before = journal.allocations().of(id, Use.REFUND);
            before.forEach(part -> journal.allocations().move(part, Place.of(Use.PAYMENT, payment)));
            Money amount = Allocation.sum(before, terms.amount().currency());
            allocate(journal, terms, draw(journal, payment, Use.PAYMENT, route.destination(), amount), Use.REFUND);
            journal.changeFunds(payment, UnaryOperator.identity());
        }
        OutboundState.Route held =
                route.holding(refund.state().funded() ? null : refund.route().hold());
        return journal.put(refund.routed(Gate.onAcceptance(journal, refund.routed(held))));
    }

    /** Says more about the account that a refund already goes to. Its approvals stand, and the gate says whether more is lacking. */
    public static Outbound addDetails(
            Journal journal, OutboundId id, @Nullable Bic bic, @Nullable PostalAddress address) {
        Outbound refund = journal.outbound(id);
        Destination to = refund.route().destination();
        if (!refund.isUnsent() || to == null) {
            throw Problem.conflict(
                    "not_waiting",
                    refund.isUnsent()
                            ? "This refund has no destination yet. Give the BIC and the address with it."
                            : "This refund is in a batch, was sent or has ended, so its destination cannot change.");
        }
        OutboundState.Route route = refund.route().with(to.with(bic, address));
        return journal.put(refund.routed(refund.lacksDetails() ? route.holding(null) : route));
    }

    /**
     * Has each refund of a payment rest on its receiver's own money, as far as there is any, by swapping equal parts of two
     * credits. No total changes. It is for allocations that were made before the payers were known.
     */
    public static void redraw(Journal journal, PaymentId id) {
        Allocations allocations = journal.allocations();
        for (Outbound refund : journal.refundsOf(id)) {
            Destination to = refund.route().destination();
            for (Allocation others : allocations.of(refund.id(), Use.REFUND)) {
                if (to != null && !others.credit().cameFrom(to.iban())) {
                    swap(allocations, others, notYetSentTo(journal, id, to));
                }
            }
        }
        journal.changeFunds(id, UnaryOperator.identity());
    }

    private static List<Allocation> notYetSentTo(Journal journal, PaymentId id, Destination payer) {
        return journal.allocations().of(id).stream()
                .filter(part -> part.credit().cameFrom(payer.iban()) && part.use() != Use.REVERSED)
                .filter(part -> part.place().outbound() == null
                        || !payer.isSameAccount(journal.outbound(part.place().outbound())
                                .route()
                                .destination()))
                .toList();
    }

    private static void swap(Allocations allocations, Allocation drawn, List<Allocation> instead) {
        for (Allocation own : Allocation.upTo(drawn.amount(), instead)) {
            allocations.move(own, drawn.place());
            allocations.move(drawn.part(own.amount()), own.place());
        }
    }

    /** Cancels a refund or payout whose batch will not be signed. What nobody asked for starts again, since nobody would ask again. */
    public static void cancelWithBatch(Journal journal, OutboundId id) {
        Outbound item = journal.outbound(id);
        PaymentId payment = item.terms().payment();
        List<Allocation> parts = Stream.of(Use.REFUND, Use.REFUND_FEE)
                .flatMap(use -> journal.allocations().of(id, use).stream())
                .filter(part -> part.place().payment() != null)
                .map(part -> new Allocation(part.credit(), Place.of(Use.OWED, payment), part.amount()))
                .toList();
        OutboundRules.end(journal, id, null);
        if (payment != null && item.terms().source() == LedgerAccount.OWED_TO_PAYER) {
            sendBack(journal, payment, parts);
        }
    }

    /** Agrees to what the refund is shown to need. */
    public static Outbound approve(Journal journal, OutboundId id) {
        Outbound refund = journal.outbound(id);
        OutboundState.Route route = refund.route();
        if (refund.status() != OutboundStatus.PENDING
                || route.approval().needed().isEmpty()) {
            throw Problem.conflict("not_waiting", "This refund is not waiting for approval.");
        }
        if (route.destination() == null) {
            throw Problem.conflict("not_waiting", "This refund has no destination yet, so it cannot be approved.");
        }
        return journal.put(refund.routed(route.holding(null)
                .with(route.approval().granting(route.approval().needed()))));
    }

    /** Sends money in suspense back to where it came from, with no fee. */
    static Outbound ofSuspense(Journal journal, Allocation money, AccountId sender, OutboundTerms.Note note) {
        Credit credit = money.credit();
        OutboundTerms terms = OutboundTermsBuilder.outboundTerms()
                .id(OutboundId.refund(journal.nextMoment()))
                .kind(new OutboundKind.Refund(RefundView.Kind.UNWANTED))
                .account(sender)
                .mode(credit.mode())
                .collectionAccount(credit.account())
                .source(LedgerAccount.SUSPENSE)
                .amount(money.amount())
                .fee(Money.zero(money.amount().currency()))
                .reference(journal.newReference())
                .message("Return of your transfer")
                .note(note)
                .traceparent(TraceParent.start())
                .createdAt(journal.now())
                .build();
        allocate(journal, terms, List.of(money), Use.REFUND);
        return OutboundRules.start(journal, terms, OutboundState.Route.to(credit.origin()));
    }

    /** A challenge deposit goes back whole, to each who paid. The deposit itself covers that, whatever else the balance holds. */
    static void returnDeposit(Journal journal, PaymentId id) {
        for (List<Allocation> own : Payers.byAmount(journal.allocations().of(id, Use.PAYMENT))) {
            Payment payment = journal.payment(id);
            Money amount = Allocation.sum(own, payment.currency())
                    .min(refundable(payment, journal.allocations().of(id)));
            if (amount.isPositive()) {
                OutboundState.Route route =
                        OutboundState.Route.to(own.get(0).credit().origin());
                request(
                        journal,
                        id,
                        amount.minorUnits(),
                        OutboundTerms.Note.CHALLENGE,
                        route,
                        new Balances(amount, amount));
            }
        }
    }

    /** Money that has just become its payers' goes back to each of them, less the refund fee. If that leaves nothing, nothing is sent. */
    static void sendBack(Journal journal, PaymentId id, List<Allocation> owed) {
        for (List<Allocation> own : Payers.byAmount(
                owed.stream().filter(part -> part.amount().isPositive()).toList())) {
            Payment payment = journal.payment(id);
            Money total = Allocation.sum(own, payment.currency());
            Money fee = total.min(refundFee(journal, payment));
            journal.changeFunds(id, funds -> funds.plusOwed(total.negated()));
            if (fee.equals(total)) {
                own.forEach(part -> journal.allocations().move(part, Place.of(Use.REFUND_FEE, id)));
                journal.post(
                        payment.posting("excess_kept", null).move(fee, payment.owedBook(), Book.FEES, Purpose.FEE));
                continue;
            }
            OutboundTerms terms = terms(
                    journal, payment, LedgerAccount.OWED_TO_PAYER, own, total.minus(fee), fee, OutboundTerms.Note.NONE);
            allocate(journal, terms, own, Use.REFUND);
            allocate(
                    journal,
                    terms,
                    Allocation.upTo(fee, journal.allocations().of(terms.id(), Use.REFUND)),
                    Use.REFUND_FEE);
            OutboundRules.start(
                    journal, terms, OutboundState.Route.to(own.get(0).credit().origin()));
        }
    }

    /** A held part that was refunded is no part of what has settled since, so the two cannot change places. */
    private static boolean paidSinceHeld(Journal journal, OutboundTerms terms) {
        return terms.source() == LedgerAccount.HELD
                && journal.payment(requireNonNull(terms.payment())).hasSettled();
    }

    private static Optional<Money> owedTo(Journal journal, PaymentId id, @Nullable Destination destination) {
        return Payers.byAmount(journal.allocations().of(id, Use.OWED)).stream()
                .filter(own -> destination == null || own.get(0).credit().cameFrom(destination.iban()))
                .findFirst()
                .map(own -> Allocation.sum(own, journal.payment(id).currency()));
    }

    private static List<Allocation> draw(
            Journal journal, PaymentId id, Use from, @Nullable Destination destination, Money amount) {
        return Allocation.upTo(
                amount, Payers.forRefundTo(destination, journal.allocations().of(id, from)));
    }

    private static void allocate(Journal journal, OutboundTerms terms, List<Allocation> parts, Use use) {
        parts.forEach(part -> journal.allocations().move(part, Place.of(use, terms.payment(), terms.id())));
    }

    private static Money refundFee(Journal journal, Payment payment) {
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
            throw Problem.invalid(
                    "amount", "must not be more than the " + most.minorUnits() + " that is left to refund");
        }
        return asked == null ? most : new Money(asked, most.currency());
    }

    /** It leaves from the account that the money came into. */
    private static OutboundTerms terms(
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
                .message(messageFrom(payment.details().merchantName()))
                .note(note)
                .traceparent(payment.details().traceparent())
                .createdAt(journal.now())
                .payment(payment.id())
                .build();
    }

    /** A merchant chooses its name, and a reference in it would make the debit name something else too. */
    private static String messageFrom(String merchant) {
        return CreditorReference.findIn(merchant).isEmpty() ? "Refund from " + merchant : "Refund";
    }

    private static RefundView.Kind kind(Payment payment, LedgerAccount source) {
        if (source != LedgerAccount.OWED_TO_PAYER) {
            return RefundView.Kind.REQUESTED;
        }
        return payment.outstanding().isZero() ? RefundView.Kind.EXCESS : RefundView.Kind.UNWANTED;
    }
}
