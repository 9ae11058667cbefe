package dev.girolane.events.order;

import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.payment.PaymentView;
import java.time.Instant;
import java.util.Currency;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An order of catalogue items. Events carry it without the customer. */
@Schema(name = "ShopOrder")
public record ShopOrderView(
        OrderId id,
        AccountId accountId,
        CatalogueId shopId,
        Status status,
        long version,
        boolean sandbox,
        @Schema(description = "The bill's total.") long amount,
        Currency currency,
        Bill bill,

        @Schema(description = "Once it is canceled: the bill, negated.") @Nullable
        Bill cancellation,

        PaymentView.@Nullable Customer customer,
        @Nullable String reference,
        Map<String, String> metadata,

        @Schema(description = "An order with nothing to pay has none.") @Nullable
        PaymentId paymentId,

        @Nullable String checkoutUrl,
        Instant createdAt,
        @Nullable Instant paidAt) {
    @Schema(name = "ShopOrderStatus")
    public enum Status {
        OPEN,
        PAID,
        FAILED,
        CANCELED
    }

    public ShopOrderView withoutPersonalData() {
        return new ShopOrderView(
                id,
                accountId,
                shopId,
                status,
                version,
                sandbox,
                amount,
                currency,
                bill,
                cancellation,
                null,
                reference,
                metadata,
                paymentId,
                checkoutUrl,
                createdAt,
                paidAt);
    }
}
