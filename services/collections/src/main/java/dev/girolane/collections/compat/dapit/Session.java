package dev.girolane.collections.compat.dapit;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.payment.PaymentStatus;
import java.math.BigDecimal;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * A payment with what Dapit adds to it.
 *
 * @param polls since the payer last said that they had paid
 * @param known the part payment that the payer had been shown by then
 */
record Session(
        long number,
        String token,
        Payment payment,
        String reference,
        @Nullable URI callbackUrl,
        boolean invoiced,
        int polls,
        long known,
        Status status) {
    enum Status {
        PENDING,
        INVOICED,
        POLLING,
        PARTIAL,
        CONFIRMED,
        OVERPAID,
        FAILED,
        EXPIRED
    }

    /** Null until there is an invoice. */
    @Nullable
    String shownReference() {
        return invoiced ? reference : null;
    }

    @Nullable
    String invoiceNumber() {
        return invoiced ? Dapit.invoiceNumber(payment.terms().createdAt(), number) : null;
    }

    /** What was asked for, less what the merchant has written off. */
    BigDecimal amount() {
        return payment.due().toDecimal();
    }

    BigDecimal invoiceAmount() {
        return payment.terms().amount().toDecimal();
    }

    @Nullable
    String paidAt() {
        return Dapit.timeIfAny(payment.progress().settledAt());
    }

    boolean isPaid() {
        return payment.status() == PaymentStatus.SETTLED;
    }

    boolean hasEndedUnpaid() {
        return !isPaid() && !payment.isPayable();
    }

    @Override
    public String toString() {
        return "Session[" + number + "]";
    }
}
