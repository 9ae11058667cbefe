package dev.girolane.portal.payment;

import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Money;
import org.jspecify.annotations.Nullable;

/** A payment, with how far its refunds have come. */
public record PaymentRow(PaymentView payment, Refunded refunds) {
    public long waiting() {
        return refunds.waiting();
    }

    public long refunded() {
        return Math.max(0, payment.amountRefunded() - waiting());
    }

    public @Nullable String refundStatus() {
        return new Refunded(refunded(), waiting(), refunds.fees(), refunds.unasked())
                .statusOf(payment.amount() - payment.amountWrittenOff())
                .orElse(null);
    }

    Money money(long minorUnits) {
        return new Money(minorUnits, payment.currency());
    }
}
