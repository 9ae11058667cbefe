package dev.girolane.model.order;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.schedule.ScheduleId;
import dev.girolane.money.Country;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** An order that is paid for by a lease. Events carry it without the applicant and the signer. */
@Schema(name = "FinancedOrder")
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record FinancedOrderView(
        OrderId id,
        @Schema(description = "The shop's account.") AccountId accountId,
        String partnerName,
        Status status,
        long version,
        boolean sandbox,
        Currency currency,
        @Schema(description = "Without VAT and shipping.") long totalAmount,
        long vat,
        long shippingAmount,
        long shippingVat,
        List<Item> items,
        @Nullable Lease lease,
        @Nullable Applicant applicant,
        @Nullable String signedBy,
        @Nullable Instant signedAt,
        @Nullable Decision decision,
        @Nullable Instant shippedAt,

        @Schema(description = "Of the instalments, once it is done.") @Nullable
        ScheduleId scheduleId,

        Instant createdAt,
        Instant updatedAt) {
    @Schema(name = "FinancedOrderStatus")
    public enum Status {
        PENDING,
        OK,
        DONE,
        CANCELLED
    }

    @Schema(name = "FinancingDecision")
    public enum Decision {
        APPROVED,
        DECLINED
    }

    @Schema(name = "FinancedItem")
    public record Item(
            String name,
            String productId,
            @Nullable String articleNumber,
            @Nullable String bundleId,
            int quantity,
            long unitAmount,
            long totalAmount,
            long vat) {}

    /** The term that the customer chose. An instalment is the sum of the two amounts. */
    @Schema(name = "Lease")
    public record Lease(int months, long monthlyAmount, long monthlyVat) {}

    @Schema(name = "FinancingApplicant")
    public record Applicant(String orgNumber, Address billing, Address shipping) {
        @Override
        public String toString() {
            return "Applicant[hidden]";
        }
    }

    @Schema(name = "FinancingAddress")
    @Builder(style = BuilderStyle.STAGED)
    public record Address(
            String firstName,
            String lastName,
            String email,
            String phone,
            String company,
            String address,
            String address2,
            String postalCode,
            String city,
            Country country) {
        @Override
        public String toString() {
            return "Address[hidden]";
        }
    }

    public FinancedOrderView withoutPersonalData() {
        return FinancedOrderViewBuilder.from(this)
                .applicant(null)
                .signedBy(null)
                .build();
    }
}
