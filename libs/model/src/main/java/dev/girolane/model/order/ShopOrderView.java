package dev.girolane.model.order;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentView;
import java.time.Instant;
import java.util.Currency;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** An order of catalogue items. Events carry it without the customer. */
@Schema(name = "ShopOrder")
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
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
        return ShopOrderViewBuilder.from(this).customer(null).build();
    }
}
