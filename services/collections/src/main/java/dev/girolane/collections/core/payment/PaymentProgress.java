package dev.girolane.collections.core.payment;

import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Money;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a payment has come.
 *
 * @param late whether its merchant was told that it had expired or failed, before it went on
 */
public record PaymentProgress(
        PaymentStatus status,
        long version,
        Funds funds,
        boolean late,
        @Nullable FailureReason failureReason,
        List<Attempt> attempts,
        PaymentView.@Nullable Payer payer,
        @Nullable Instant settledAt) {
    public static PaymentProgress start(Currency currency) {
        return new PaymentProgress(PaymentStatus.PENDING, 1, Funds.none(currency), false, null, List.of(), null, null);
    }

    public Money received() {
        return funds.received();
    }

    public Money credited() {
        return funds.credited();
    }

    /** The next version, which an event announces. */
    PaymentProgress advance(PaymentStatus next, @Nullable FailureReason reason) {
        boolean goesOnAfterFailing = status == PaymentStatus.FAILED && next != PaymentStatus.FAILED;
        return new PaymentProgress(
                next, version + 1, funds, late || goesOnAfterFailing, reason, attempts, payer, settledAt);
    }

    PaymentProgress withAttempts(List<Attempt> next) {
        return new PaymentProgress(status, version, funds, late, failureReason, next, payer, settledAt);
    }

    PaymentProgress with(Funds next) {
        return new PaymentProgress(status, version, next, late, failureReason, attempts, payer, settledAt);
    }

    PaymentProgress paidBy(PaymentView.@Nullable Payer next) {
        return new PaymentProgress(status, version, funds, late, failureReason, attempts, next, settledAt);
    }

    PaymentProgress unsettled() {
        return new PaymentProgress(status, version, funds, false, failureReason, attempts, payer, null);
    }

    PaymentProgress settled(Instant now, boolean wasLate) {
        return new PaymentProgress(status, version, funds, late || wasLate, failureReason, attempts, payer, now);
    }
}
