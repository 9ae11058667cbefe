package dev.girolane.collections.payin.checkout;

import static dev.girolane.model.payment.PaymentStatus.PENDING;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.schedule.Billing;
import java.time.Instant;
import java.util.List;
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
    REVERSED,
    /** It will be collected by direct debit, and takes no other way to pay. */
    DEBIT_PLANNED,
    /** The bank has its direct debit, so other money would only go back. */
    DEBIT_SUBMITTED;

    static Stage of(Payment payment, Instant now) {
        if (payment.isBeingDebited()) {
            return DEBIT_SUBMITTED;
        }
        Stage open = open(payment);
        return switch (payment.status()) {
            case PENDING, PROCESSING -> open;
            case PARTIALLY_PAID -> restIsSent(payment) ? SENT : open;
            case EXECUTED -> SENT;
            case SETTLED -> PAID;
            case FAILED, EXPIRED -> payment.mayBeRetriedAt(now) && !restIsSent(payment) ? open : ended(payment);
            case CANCELLED -> CANCELLED;
            case REVERSED ->
                payment.mayBeRetriedAt(now)
                        ? open
                        : payment.wanted().isPositive() && payment.allows(PaymentMethod.BANK_TRANSFER)
                                ? OVERDUE
                                : REVERSED;
        };
    }

    private static Stage open(Payment payment) {
        if (payment.methods().equals(List.of(PaymentMethod.DIRECT_DEBIT))) {
            // With none scheduled, no day was left for another before the payment's end.
            return payment.debitThatIs(DebitStatus.SCHEDULED).isPresent() ? DEBIT_PLANNED : EXPIRED;
        }
        return payment.isInDoubt() ? IN_DOUBT : CHOOSE;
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

    /** Whether it waits for a direct debit, and so has no outcome yet. */
    public boolean isDebit() {
        return this == DEBIT_PLANNED || this == DEBIT_SUBMITTED;
    }

    public boolean isInDoubt() {
        return this == IN_DOUBT;
    }

    /** Whether the page should keep looking for news. */
    public boolean isLive() {
        return asksForMoney() || this == SENT || isDebit();
    }
}
