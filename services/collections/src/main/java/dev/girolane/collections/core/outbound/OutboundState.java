package dev.girolane.collections.core.outbound;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.id.BatchId;
import dev.girolane.model.instruction.PayeeCheck;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.model.payment.FailureReason;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far a refund or payout has come. It is stored as one document.
 *
 * @param funded whether its amount has been moved to the in-flight book
 * @param debited whether the statement has shown it leaving
 * @param bookedUnsent whether a debit completed it before it was sent, so that it is unsent again once that is undone
 * @param bankCode the ISO 20022 reason with which a status report refused it
 */
public record OutboundState(
        OutboundStatus status,
        long version,
        boolean funded,
        Route route,
        boolean debited,
        long returned,
        @Nullable FailureReason failureReason,
        @Nullable String bankCode,
        @Nullable Instant completedAt,
        boolean bookedUnsent) {

    /** What it would be, with no new version. */
    public OutboundState on(Route other, boolean isFunded) {
        return new OutboundState(
                status,
                version,
                isFunded,
                other,
                debited,
                returned,
                failureReason,
                bankCode,
                completedAt,
                bookedUnsent);
    }

    OutboundState withBankCode(@Nullable String code) {
        return new OutboundState(
                status, version, funded, route, debited, returned, failureReason, code, completedAt, bookedUnsent);
    }

    /**
     * Where it goes, and who has yet to agree to that.
     *
     * @param hold what it last waited for at the gate
     * @param untrusted whether a reseller chose the destination, which only the merchant may do unchecked
     */
    public record Route(
            @Nullable Destination destination,
            PayeeCheck.@Nullable Result payeeCheck,
            @Nullable WaitingFor hold,
            @Nullable BatchId batch,
            Approval approval,
            boolean untrusted) {

        public Route {
            approval = requireNonNullElse(approval, Approval.NONE);
        }

        public static Route to(@Nullable Destination destination) {
            return new Route(destination, null, null, null, Approval.NONE, false);
        }

        public Route holding(@Nullable WaitingFor next) {
            return new Route(destination, payeeCheck, next, batch, approval, untrusted);
        }

        public Route with(Destination next) {
            return new Route(next, payeeCheck, hold, batch, approval, untrusted);
        }

        public Route in(BatchId next) {
            return new Route(destination, payeeCheck, hold, next, approval, untrusted);
        }

        public Route with(Approval next) {
            return new Route(destination, payeeCheck, hold, batch, next, untrusted);
        }
    }
}
