package dev.girolane.collections.payment.rules;

import dev.girolane.events.payment.FailureReason;
import dev.girolane.events.payment.PaymentStatus;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.money.Money;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How far a payment has come. */
public record Progress(
        PaymentStatus status,
        long version,
        Funds funds,
        boolean late,
        @Nullable FailureReason failureReason,
        List<Attempt> attempts,
        PaymentView.@Nullable Payer payer,
        @Nullable Instant settledAt) {
    public static Progress start(Currency currency) {
        return new Progress(PaymentStatus.PENDING, 1, Funds.none(currency), false, null, List.of(), null, null);
    }

    public Money received() {
        return funds.received();
    }

    public Money credited() {
        return funds.credited();
    }

    /** The next version, which an event announces. */
    Progress advance(PaymentStatus next, @Nullable FailureReason reason) {
        return new Progress(next, version + 1, funds, late, reason, attempts, payer, settledAt);
    }

    Progress withAttempts(List<Attempt> next) {
        return new Progress(status, version, funds, late, failureReason, next, payer, settledAt);
    }

    Progress with(Funds next) {
        return new Progress(status, version, next, late, failureReason, attempts, payer, settledAt);
    }

    Progress paidBy(PaymentView.@Nullable Payer next) {
        return new Progress(status, version, funds, late, failureReason, attempts, next, settledAt);
    }

    Progress unsettled() {
        return new Progress(status, version, funds, false, failureReason, attempts, payer, null);
    }

    Progress settled(Instant now, boolean wasLate) {
        return new Progress(status, version, funds, wasLate, failureReason, attempts, payer, now);
    }
}
