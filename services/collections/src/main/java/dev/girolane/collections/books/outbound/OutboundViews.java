package dev.girolane.collections.books.outbound;

import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundKind;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.account.SandboxIbans;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.outbound.BankReason;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.PayoutView;
import dev.girolane.model.outbound.PayoutViewBuilder;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.outbound.RefundViewBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows refunds and payouts as the API and the events do. */
public final class OutboundViews {
    private OutboundViews() {}

    public static RefundView refund(Outbound refund) {
        // Who paid a challenge deposit is shown only by its verdict, when that was asked for.
        return refund(
                refund,
                refund.terms().note().equals(OutboundTerms.Note.CHALLENGE)
                        ? null
                        : refund.route().destination());
    }

    public static PayoutView payout(Outbound payout) {
        Destination to = payout.route().destination();
        return payout(
                payout,
                to == null
                        ? null
                        : new Destination(
                                to.name(), SandboxIbans.shownIn(payout.terms().mode(), to.iban())));
    }

    static OutboxEvent outboxEvent(EventType type, Outbound outbound) {
        OutboundTerms terms = outbound.terms();
        return new OutboxEvent(
                type,
                terms.mode(),
                terms.account(),
                terms.id().value(),
                terms.traceparent(),
                outbound.isPayout() ? payout(outbound, null) : refund(outbound, null));
    }

    private static RefundView refund(Outbound refund, @Nullable Destination destination) {
        OutboundTerms terms = refund.terms();
        OutboundState state = refund.state();
        return RefundViewBuilder.refundView()
                .id(terms.id())
                .accountId(terms.account())
                .kind(((OutboundKind.Refund) terms.kind()).kind())
                .status(state.status())
                .approvalReasons(
                        state.status() == OutboundStatus.PENDING
                                ? state.route().approval().needed()
                                : List.of())
                .version(state.version())
                .sandbox(terms.mode() == Mode.SANDBOX)
                .amount(terms.amount().minorUnits())
                .currency(terms.amount().currency())
                .fee(terms.fee().minorUnits())
                .amountReturned(state.returned())
                .metadata(terms.note().metadata())
                .transferReference(terms.reference())
                .createdAt(terms.createdAt())
                .paymentId(terms.payment())
                .waitingFor(refund.waitingFor())
                .failureReason(state.failureReason())
                .bankReason(bankReason(state))
                .reason(terms.note().reason())
                .destination(destination)
                .payeeCheck(state.route().payeeCheck())
                .batchId(state.route().batch())
                .completedAt(state.completedAt())
                .build();
    }

    private static PayoutView payout(Outbound payout, @Nullable Destination destination) {
        OutboundTerms terms = payout.terms();
        OutboundState state = payout.state();
        return PayoutViewBuilder.payoutView()
                .id(terms.id())
                .accountId(terms.account())
                .status(state.status())
                .version(state.version())
                .sandbox(terms.mode() == Mode.SANDBOX)
                .amount(terms.amount().minorUnits())
                .currency(terms.amount().currency())
                .amountReturned(state.returned())
                .transferReference(terms.reference())
                .createdAt(terms.createdAt())
                .waitingFor(payout.waitingFor())
                .failureReason(state.failureReason())
                .bankReason(bankReason(state))
                .destination(destination)
                .batchId(state.route().batch())
                .completedAt(state.completedAt())
                .build();
    }

    private static @Nullable BankReason bankReason(OutboundState state) {
        return state.bankCode() == null ? null : BankReason.of(state.bankCode());
    }
}
