package dev.girolane.model.order;

import dev.girolane.model.id.AccountId;
import java.time.Instant;
import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** A subscription that a reseller ordered for a new customer. Events carry it without the customer. */
@Schema(name = "PartnerOrder")
@Builder(style = BuilderStyle.STAGED)
public record PartnerOrderView(
        OrderId id,

        @Schema(description = "Its order_id in the partner checkout API.")
        long number,

        @Schema(description = "The reseller.") AccountId accountId,
        Status status,
        long version,
        boolean sandbox,
        @Nullable Customer customer,
        Bill bill,

        @Schema(description = "Once it is cancelled: the bill, negated.") @Nullable
        Bill cancellation,

        LocalDate subscriptionExpiresOn,
        boolean trialMonth,
        @Nullable String clientReference,
        Instant cancelWindowCloses,
        Instant createdAt,
        @Nullable Instant cancelledAt) {
    @Schema(name = "PartnerOrderStatus")
    public enum Status {
        COMPLETE,
        CANCELLED
    }

    @Schema(name = "PartnerOrderCustomer")
    public record Customer(String name, String email, String company) {
        @Override
        public String toString() {
            return "Customer[hidden]";
        }
    }
}
