package dev.girolane.collections.payment.rules;

import dev.girolane.events.payment.FailureReason;
import dev.girolane.events.payment.PaymentStatus;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.money.Money;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a payment has come.
 *
 * @param received all that the statement shows for it
 * @param credited the part of that which is the merchant's; the rest is owed to the payer
 */
public record Progress(
        PaymentStatus status,
        long version,
        Money received,
        Money credited,
        boolean late,
        @Nullable FailureReason failureReason,
        List<Attempt> attempts,
        PaymentView.@Nullable Payer payer,
        @Nullable Instant settledAt) {
    public static Progress start(Currency currency) {
        return new Progress(
                PaymentStatus.PENDING,
                1,
                Money.zero(currency),
                Money.zero(currency),
                false,
                null,
                List.of(),
                null,
                null);
    }

    /** The next version, which an event announces. */
    Progress advance(PaymentStatus next, @Nullable FailureReason reason) {
        return new Progress(next, version + 1, received, credited, late, reason, attempts, payer, settledAt);
    }

    Progress withAttempts(List<Attempt> next) {
        return new Progress(status, version, received, credited, late, failureReason, next, payer, settledAt);
    }

    Progress withMoney(Money nextReceived, Money nextCredited, PaymentView.@Nullable Payer nextPayer) {
        return new Progress(
                status, version, nextReceived, nextCredited, late, failureReason, attempts, nextPayer, settledAt);
    }

    Progress settled(Instant now, boolean wasLate) {
        return new Progress(status, version, received, credited, wasLate, failureReason, attempts, payer, now);
    }
}
