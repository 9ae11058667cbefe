package dev.girolane.collections.payin.checkout;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.OnLate;

/** What the checkout has to say, which is less than a payment's status does. */
public enum Stage {
    CHOOSE,
    /** The payer may still pay another way, after a warning. */
    IN_DOUBT,
    SENT,
    PAID,
    DECLINED,
    NO_FUNDS,
    EXPIRED,
    CANCELLED,
    REVERSED;

    static Stage of(Payment payment) {
        return switch (payment.status()) {
            case PENDING, PROCESSING -> payment.isInDoubt() ? IN_DOUBT : CHOOSE;
            case PARTIALLY_PAID -> restIsSent(payment) ? SENT : payment.isInDoubt() ? IN_DOUBT : CHOOSE;
            case EXECUTED -> SENT;
            case SETTLED -> PAID;
            case FAILED -> payment.progress().failureReason() == FailureReason.INSUFFICIENT_FUNDS ? NO_FUNDS : DECLINED;
            // A payer who approved at the last moment must not be told to pay again.
            case EXPIRED -> restIsSent(payment) && payment.details().onLate() == OnLate.ACCEPT ? SENT : EXPIRED;
            case CANCELLED -> CANCELLED;
            case REVERSED -> REVERSED;
        };
    }

    private static boolean restIsSent(Payment payment) {
        return payment.progress().attempts().stream()
                .anyMatch(attempt -> attempt.status() == InstructionStatus.EXECUTED
                        && attempt.amount() >= payment.outstanding().minorUnits());
    }

    public boolean isOpen() {
        return this == CHOOSE || this == IN_DOUBT;
    }

    public boolean isSuccess() {
        return this == SENT || this == PAID;
    }

    public boolean isInDoubt() {
        return this == IN_DOUBT;
    }

    /** Whether the page should keep looking for news. */
    public boolean isLive() {
        return isOpen() || this == SENT;
    }
}
