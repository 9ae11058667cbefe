package dev.girolane.collections.outbound;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.outbound.rules.Order;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.outbound.rules.State;
import dev.girolane.events.Mode;
import dev.girolane.events.Topic;
import dev.girolane.events.account.SandboxIbans;
import dev.girolane.events.outbound.Destination;
import dev.girolane.events.outbound.OutboundStatus;
import dev.girolane.events.outbound.PayoutView;
import dev.girolane.events.outbound.RefundView;
import dev.girolane.messaging.Fact;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows refunds and payouts as the API and the events do. */
public final class OutboundViews {
    private OutboundViews() {}

    public static RefundView refund(Outbound refund) {
        // Who paid a challenge deposit is shown only by its verdict, when that was asked for.
        return refund(
                refund,
                refund.order().note().equals(Order.Note.CHALLENGE)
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
                                to.name(), SandboxIbans.shownIn(payout.order().mode(), to.iban())));
    }

    static Fact fact(String type, Outbound outbound) {
        Order order = outbound.order();
        return new Fact(
                outbound.isPayout() ? Topic.PAYOUTS : Topic.REFUNDS,
                type,
                order.mode(),
                order.account(),
                order.id().value(),
                order.traceparent(),
                outbound.isPayout() ? payout(outbound, null) : refund(outbound, null));
    }

    private static RefundView refund(Outbound refund, @Nullable Destination destination) {
        Order order = refund.order();
        State state = refund.state();
        return new RefundView(
                order.id(),
                order.account(),
                order.payment(),
                requireNonNull(order.refundKind()),
                state.status(),
                refund.waitingFor(),
                state.status() == OutboundStatus.PENDING
                        ? state.route().approval().needed()
                        : List.of(),
                state.version(),
                order.mode() == Mode.SANDBOX,
                order.amount().minorUnits(),
                order.amount().currency(),
                order.fee().minorUnits(),
                state.returned(),
                state.failureReason(),
                order.note().reason(),
                order.note().metadata(),
                order.reference(),
                destination,
                state.route().payeeCheck(),
                state.route().batch(),
                order.createdAt(),
                state.completedAt());
    }

    private static PayoutView payout(Outbound payout, @Nullable Destination destination) {
        Order order = payout.order();
        State state = payout.state();
        return new PayoutView(
                order.id(),
                order.account(),
                state.status(),
                payout.waitingFor(),
                state.version(),
                order.mode() == Mode.SANDBOX,
                order.amount().minorUnits(),
                order.amount().currency(),
                state.returned(),
                state.failureReason(),
                order.reference(),
                destination,
                state.route().batch(),
                order.createdAt(),
                state.completedAt());
    }
}
