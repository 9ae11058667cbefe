package dev.girolane.portal.payment;

import dev.girolane.model.payment.PaymentView;
import dev.girolane.portal.page.Formats;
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

    public String outcome() {
        return switch (use) {
            case "payment" -> "Pays the payment";
            case "owed" -> "Owed back";
            case "refund" -> "Refunded";
            case "refund_fee" -> "Refund fee";
            case "return" -> "A returned transfer";
            case "suspense" -> "In suspense";
            case "reversed" -> "Taken back by the bank";
            default -> Formats.words(use);
        };
    }

    /** What it went to, if that has an id. */
    public @Nullable String target() {
        return outboundId != null ? outboundId : paymentId != null ? paymentId : accountId;
    }
}
