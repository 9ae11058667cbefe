package dev.girolane.collections.payin.checkout;

import static dev.girolane.model.payment.PaymentStatus.PENDING;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.schedule.Billing;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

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
    /** A schedule's cycle is owed after its payment has expired, and a transfer still pays it. */
    OVERDUE,
    CANCELLED,
    REVERSED;

    static Stage of(Payment payment, Instant now) {
        Stage open = payment.isInDoubt() ? IN_DOUBT : CHOOSE;
        return switch (payment.status()) {
            case PENDING, PROCESSING -> open;
            case PARTIALLY_PAID -> restIsSent(payment) ? SENT : open;
            case EXECUTED -> SENT;
            case SETTLED -> PAID;
            case FAILED, EXPIRED -> payment.mayBeRetriedAt(now) && !restIsSent(payment) ? open : ended(payment);
            case CANCELLED -> CANCELLED;
            case REVERSED -> REVERSED;
        };
    }

    static Stage refusedFor(@Nullable FailureReason reason) {
        return reason == FailureReason.INSUFFICIENT_FUNDS ? NO_FUNDS : DECLINED;
    }

    private static Stage ended(Payment payment) {
        boolean takesLateMoney = payment.details().onLate() == OnLate.ACCEPT;
        // A payer who approved at the last moment must not be told to pay again.
        if (takesLateMoney && restIsSent(payment)) {
            return SENT;
        }
        if (takesLateMoney
                && payment.allows(PaymentMethod.BANK_TRANSFER)
                && payment.details().metadata().containsKey(Billing.SCHEDULE_KEY)) {
            return OVERDUE;
        }
        return payment.status() == PaymentStatus.EXPIRED
                ? EXPIRED
                : refusedFor(payment.progress().failureReason());
    }

    private static boolean restIsSent(Payment payment) {
        return payment.progress().attempts().stream()
                .anyMatch(attempt -> attempt.status() == InstructionStatus.EXECUTED
                        && attempt.amount() >= payment.outstanding().minorUnits());
    }

    public boolean isOpen() {
        return this == CHOOSE || this == IN_DOUBT;
    }

    /** Whether the page shows any way to pay. */
    public boolean asksForMoney() {
        return isOpen() || this == OVERDUE;
    }

    /** Whether the seller may still want the money, although this link takes none. */
    public boolean needsNewLink() {
        return this == DECLINED || this == NO_FUNDS || this == REVERSED;
    }

    public boolean isSuccess() {
        return this == SENT || this == PAID;
    }

    public boolean isInDoubt() {
        return this == IN_DOUBT;
    }

    /** Whether the page should keep looking for news. */
    public boolean isLive() {
        return asksForMoney() || this == SENT;
    }
}
