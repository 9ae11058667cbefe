package dev.girolane.collections.core.payment;

import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.debit.DebitTerms;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Money;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * How far a payment has come.
 *
 * @param late whether its merchant was told that it had expired or failed, before it went on
 * @param debits oldest first. Only the last can still be scheduled.
 */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record PaymentProgress(
        PaymentStatus status,
        long version,
        Funds funds,
        boolean late,
        @Nullable FailureReason failureReason,
        List<Attempt> attempts,
        List<Debit> debits,
        PaymentView.@Nullable Payer payer,
        @Nullable Instant settledAt) {
    private static final Set<PaymentStatus> NEED_NO_DEBIT =
            EnumSet.of(PaymentStatus.SETTLED, PaymentStatus.CANCELLED, PaymentStatus.EXPIRED);

    public static PaymentProgress start(PaymentTerms terms) {
        DebitTerms debit = terms.details().debit();
        return PaymentProgressBuilder.paymentProgress()
                .status(PaymentStatus.PENDING)
                .version(1)
                .funds(Funds.none(terms.amount().currency()))
                .late(false)
                .attempts(List.of())
                .debits(
                        debit == null
                                ? List.of()
                                : List.of(Debit.scheduled(
                                        1, debit.firstDay(), terms.amount().minorUnits(), true)))
                .build();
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
        List<Debit> left = !NEED_NO_DEBIT.contains(next)
                ? debits
                : debits.stream()
                        .map(debit ->
                                debit.status() == DebitStatus.SCHEDULED ? debit.now(DebitStatus.WITHDRAWN) : debit)
                        .toList();
        return new PaymentProgress(
                next, version + 1, funds, late || goesOnAfterFailing, reason, attempts, left, payer, settledAt);
    }

    PaymentProgress withAttempts(List<Attempt> next) {
        return PaymentProgressBuilder.from(this).attempts(next).build();
    }

    /** Adds the debit, or puts it in the place of the one with its number. */
    PaymentProgress with(Debit debit) {
        List<Debit> next = Stream.concat(
                        debits.stream().filter(other -> other.number() != debit.number()), Stream.of(debit))
                .sorted(Comparator.comparingInt(Debit::number))
                .toList();
        return PaymentProgressBuilder.from(this).debits(next).build();
    }

    PaymentProgress with(Funds next) {
        return PaymentProgressBuilder.from(this).funds(next).build();
    }

    PaymentProgress paidBy(PaymentView.@Nullable Payer next) {
        return PaymentProgressBuilder.from(this).payer(next).build();
    }

    PaymentProgress unsettled() {
        return PaymentProgressBuilder.from(this).late(false).settledAt(null).build();
    }

    PaymentProgress settled(Instant now, boolean wasLate) {
        return PaymentProgressBuilder.from(this)
                .late(late || wasLate)
                .settledAt(now)
                .build();
    }
}
