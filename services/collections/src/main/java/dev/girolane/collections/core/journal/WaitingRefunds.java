package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Allocations;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.money.Bic;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What can change about a refund before it is sent: where it goes, its approval, and whose money it rests on. */
public final class WaitingRefunds {
    private WaitingRefunds() {}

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
            Refunds.allocate(
                    journal,
                    terms,
                    Refunds.draw(journal, payment, Use.PAYMENT, route.destination(), amount),
                    Use.REFUND);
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

    /** A held part that was refunded is no part of what has settled since, so the two cannot change places. */
    private static boolean paidSinceHeld(Journal journal, OutboundTerms terms) {
        return terms.source() == LedgerAccount.HELD
                && journal.payment(requireNonNull(terms.payment())).hasSettled();
    }
}
