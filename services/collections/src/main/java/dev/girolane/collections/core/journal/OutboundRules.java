package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundKind;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.collections.core.outbound.OutboundTermsBuilder;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.model.outbound.ApprovalReason;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import org.jspecify.annotations.Nullable;

/** What happens to the money of a refund or payout from its acceptance until it leaves, or does not. */
public final class OutboundRules {
    private OutboundRules() {}

    public static Outbound payOut(
            Journal journal, Posting.About about, CollectionAccountId from, Money amount, @Nullable Destination to) {
        return start(
                journal,
                OutboundTermsBuilder.outboundTerms()
                        .id(OutboundId.payout(journal.nextMoment()))
                        .kind(OutboundKind.PAYOUT)
                        .account(requireNonNull(about.account()))
                        .mode(about.mode())
                        .collectionAccount(from)
                        .source(LedgerAccount.AVAILABLE)
                        .amount(amount)
                        .fee(Money.zero(amount.currency()))
                        .reference(journal.newReference())
                        .message("Payout")
                        .note(OutboundTerms.Note.NONE)
                        .traceparent(about.traceparent())
                        .createdAt(journal.now())
                        .build(),
                OutboundState.Route.to(to));
    }

    /** Takes the money of a refund that was waiting, if the balances now cover it. */
    public static Outbound fund(Journal journal, OutboundId id, Balances free) {
        Outbound refund = journal.outbound(id);
        if (!refund.isUnsent() || refund.state().funded()) {
            return refund;
        }
        WaitingFor lacking = lacking(journal, refund.terms(), refund.route(), free);
        OutboundState.Route route = Gate.onAcceptance(
                journal,
                new Outbound(refund.terms(), refund.state().on(refund.route().holding(lacking), lacking == null)));
        return lacking == null ? take(journal, refund.funded(route)) : journal.put(refund.routed(route));
    }

    public static Outbound cancel(Journal journal, OutboundId id) {
        Outbound outbound = journal.outbound(id);
        if (outbound.status() != OutboundStatus.CANCELLED && !outbound.isUnsent()) {
            throw Problem.conflict("not_cancellable", whyNotCancellable(outbound));
        }
        return end(journal, id, null);
    }

    /**
     * It will not leave, so its amount and its fee go back to where they came from. What the statement has shown is not undone.
     *
     * @param reason the bank's, or none if it is cancelled
     */
    public static Outbound end(Journal journal, OutboundId id, @Nullable FailureReason reason) {
        return end(journal, id, reason, null);
    }

    /** @param bankCode the reason as the bank's status report gave it */
    public static Outbound end(
            Journal journal, OutboundId id, @Nullable FailureReason reason, @Nullable String bankCode) {
        Outbound outbound = journal.outbound(id);
        if (outbound.status() != OutboundStatus.PENDING && outbound.status() != OutboundStatus.SENT) {
            return outbound;
        }
        Posting posting = bringHome(
                journal,
                outbound,
                outbound.terms().amount(),
                outbound.inFlight(),
                outbound.posting(reason == null ? "cancelled" : "failed", null));
        if (outbound.state().funded()) {
            journal.post(giveFeeBack(journal, outbound, posting));
        }
        return putAndAlign(journal, outbound.ended(reason, bankCode));
    }

    private static String whyNotCancellable(Outbound outbound) {
        if (!outbound.isCommitted()) {
            return "It has already failed.";
        }
        return outbound.route().batch() != null && !outbound.state().debited()
                ? "It is in a batch. Only the bank account's holder can cancel that, and only before it reaches the bank."
                : "It has gone to the bank, so it can no longer be cancelled.";
    }

    /** Starts a refund or a payout whose money is known to be there. */
    static Outbound start(Journal journal, OutboundTerms terms, OutboundState.Route route) {
        return take(
                journal, Outbound.start(terms, Gate.onAcceptance(journal, Outbound.start(terms, route, true)), true));
    }

    static Outbound start(Journal journal, OutboundTerms terms, OutboundState.Route route, Balances free) {
        WaitingFor lacking = lacking(journal, terms, route, free);
        return lacking == null
                ? start(journal, terms, route)
                : journal.put(Outbound.start(
                        terms,
                        Gate.onAcceptance(journal, Outbound.start(terms, route.holding(lacking), false)),
                        false));
    }

    /** Adds to a posting the moves that take money of a refund or payout back to where it belongs now. */
    static Posting bringHome(Journal journal, Outbound outbound, Money back, Book from, Posting posting) {
        OutboundTerms terms = outbound.terms();
        if (terms.isRefundOf(RefundView.Kind.REQUESTED)) {
            journal.changeFunds(
                    requireNonNull(terms.payment()),
                    funds -> funds.plusRefunded(back.min(funds.refunded()).negated()));
        }
        Posting moves = posting;
        Money rest = back;
        for (Allocation part : Allocation.upTo(back, journal.allocations().of(terms.id(), Use.REFUND))) {
            moves = moves.move(part.amount(), from, moveHome(journal, part, terms), outbound.purpose());
            rest = rest.minus(part.amount());
        }
        // A payout has no allocations, and a refund has none for a credit that the bank has taken back meanwhile.
        return moves.move(rest, from, outbound.riskBook(), outbound.purpose());
    }

    /** Stores a change in how much of a refund is out, which the reseller's fees follow. */
    static Outbound putAndAlign(Journal journal, Outbound next) {
        journal.put(next);
        if (next.terms().payment() != null && next.terms().source() == LedgerAccount.AVAILABLE) {
            Fees.align(journal, next.terms().payment());
        }
        return next;
    }

    /** The application fee that comes back with a refund helps to pay for it, but only if the reseller has that money. */
    private static @Nullable WaitingFor lacking(
            Journal journal, OutboundTerms terms, OutboundState.Route route, Balances free) {
        // What an own account can afford is between its owner and the bank.
        if (terms.source() != LedgerAccount.AVAILABLE
                || journal.payment(requireNonNull(terms.payment())).isOnOwnAccount()) {
            return null;
        }
        Money fromReseller = Fees.returnedFor(journal, requireNonNull(terms.payment()), terms.amount());
        if (terms.amount().exceeds(free.merchant().plus(fromReseller))) {
            return WaitingFor.FUNDS;
        }
        boolean uncovered = fromReseller.exceeds(free.reseller().atLeastZero());
        return uncovered && !route.approval().has(ApprovalReason.RESELLER_FUNDS) ? WaitingFor.RESELLER_FUNDS : null;
    }

    private static Outbound take(Journal journal, Outbound outbound) {
        OutboundTerms terms = outbound.terms();
        Book feePayer = terms.source() == LedgerAccount.OWED_TO_PAYER
                ? outbound.sourceBook()
                : Book.of(LedgerAccount.AVAILABLE, terms.account());
        journal.post(outbound.posting("accepted", null)
                .move(terms.amount(), outbound.sourceBook(), outbound.inFlight(), outbound.purpose())
                .move(terms.fee(), feePayer, Book.FEES, Purpose.FEE));
        return putAndAlign(journal, outbound);
    }

    private static Posting giveFeeBack(Journal journal, Outbound outbound, Posting posting) {
        OutboundTerms terms = outbound.terms();
        if (terms.source() != LedgerAccount.OWED_TO_PAYER) {
            return posting.move(terms.fee(), Book.FEES, Book.of(LedgerAccount.AVAILABLE, terms.account()), Purpose.FEE);
        }
        Posting moves = posting;
        for (Allocation fee : journal.allocations().of(terms.id(), Use.REFUND_FEE)) {
            moves = moves.move(fee.amount(), Book.FEES, moveHome(journal, fee, terms), Purpose.FEE);
        }
        return moves;
    }

    /** Answers the book that the money belongs in. */
    private static Book moveHome(Journal journal, Allocation part, OutboundTerms terms) {
        LedgerAccount source = terms.source();
        PaymentId id = part.place().payment();
        if (id == null) {
            return Suspense.bookOf(
                    journal.allocations().move(part, CustomerMoney.homeOf(journal, part.credit(), terms)));
        }
        Payment payment = journal.payment(id);
        if (source == LedgerAccount.AVAILABLE) {
            journal.allocations().move(part, Place.of(Use.PAYMENT, id));
            return payment.book(LedgerAccount.AVAILABLE);
        }
        // Held money must leave something to pay, because only a credit settles a payment.
        boolean held = source == LedgerAccount.HELD
                && payment.takesMoney()
                && payment.outstanding().exceeds(part.amount());
        journal.allocations().move(part, Place.of(held ? Use.PAYMENT : Use.OWED, id));
        journal.changeFunds(id, funds -> held ? funds.plusCredited(part.amount()) : funds.plusOwed(part.amount()));
        return held ? payment.book(LedgerAccount.HELD) : payment.owedBook();
    }
}
