package dev.girolane.model.order;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import java.time.Instant;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** What a reseller owes in one currency for a month's sign-ups, less its cancellations. */
@Schema(name = "PartnerInvoice")
@Builder(style = BuilderStyle.STAGED)
public record PartnerInvoiceView(
        OrderId id,
        long number,
        @Schema(description = "The reseller.") AccountId accountId,
        Status status,
        long version,
        boolean sandbox,
        @Schema(description = "In UTC, such as 2027-01.") String month,
        Currency currency,
        long subtotal,
        long discount,
        long tax,
        long total,

        @Schema(description = "Only where the operator has a collection account in the currency.") @Nullable
        PaymentId paymentId,

        @Nullable String checkoutUrl,
        Instant createdAt,
        @Nullable Instant settledAt) {
    /** A negative total is owed to the reseller, and is open until the operator has settled it. */
    @Schema(name = "PartnerInvoiceStatus")
    public enum Status {
        OPEN,
        SETTLED
    }
}
