package dev.girolane.portal.payment;

import dev.girolane.model.payment.PaymentView;
import java.time.LocalDate;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/** How much of one transfer went where. */
public record Allocation(
        LocalDate bookingDate,
        PaymentView.@Nullable Payer payer,
        String use,
        long amount,
        Currency currency,
        @Nullable String paymentId,
        @Nullable String outboundId,
        @Nullable String accountId) {

    /** What it went to, if that has an id. */
    public @Nullable String target() {
        return outboundId != null ? outboundId : paymentId != null ? paymentId : accountId;
    }
}
