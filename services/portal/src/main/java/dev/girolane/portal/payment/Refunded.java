package dev.girolane.portal.payment;

import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.RefundView;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a merchant has refunded of one payment. The API's {@code amount_refunded} counts both parts.
 *
 * @param sent has gone to the bank
 * @param waiting is accepted, and has not left
 * @param fees that the merchant has paid for both
 * @param unasked goes or has gone back because the payment could not take it
 */
public record Refunded(long sent, long waiting, long fees, long unasked) {
    public static final Refunded NOTHING = new Refunded(0, 0, 0, 0);

    private static final Set<OutboundStatus> STANDING =
            Set.of(OutboundStatus.PENDING, OutboundStatus.SENT, OutboundStatus.COMPLETED);

    static Refunded of(List<RefundView> refunds) {
        List<RefundView> asked = refunds.stream()
                .filter(refund -> refund.kind() == RefundView.Kind.REQUESTED)
                .toList();
        return new Refunded(
                sum(asked, Set.of(OutboundStatus.SENT, OutboundStatus.COMPLETED)),
                sum(asked, Set.of(OutboundStatus.PENDING)),
                asked.stream()
                        .filter(refund ->
                                refund.status() != OutboundStatus.FAILED && refund.status() != OutboundStatus.CANCELLED)
                        .mapToLong(RefundView::fee)
                        .sum(),
                sum(refunds, STANDING) - sum(asked, STANDING));
    }

    /** The constant for a badge, if there is anything to say. */
    public Optional<String> statusOf(long paid) {
        if (waiting > 0) {
            return Optional.of("refund_waiting");
        }
        return sent == 0 ? Optional.empty() : Optional.of(sent >= paid ? "refunded" : "partly_refunded");
    }

    private static long sum(List<RefundView> refunds, Set<OutboundStatus> statuses) {
        return refunds.stream()
                .filter(refund -> statuses.contains(refund.status()))
                .mapToLong(RefundView::amount)
                .sum();
    }
}
