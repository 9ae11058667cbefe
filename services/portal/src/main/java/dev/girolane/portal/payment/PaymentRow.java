package dev.girolane.portal.payment;

import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Money;
import org.jspecify.annotations.Nullable;

/** A payment, with the part of its refunds that has not left yet. */
public record PaymentRow(PaymentView payment, long waiting) {
    public long refunded() {
        return Math.max(0, payment.amountRefunded() - waiting);
    }

    public @Nullable String refundStatus() {
        return new Refunded(refunded(), waiting)
                .statusOf(payment.amount() - payment.amountWrittenOff())
                .orElse(null);
    }

    Money money(long minorUnits) {
        return new Money(minorUnits, payment.currency());
    }
}
