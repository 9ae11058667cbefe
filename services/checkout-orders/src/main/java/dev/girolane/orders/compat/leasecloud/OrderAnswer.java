package dev.girolane.orders.compat.leasecloud;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.girolane.events.order.FinancedOrderView;
import dev.girolane.events.order.OrderId;
import dev.girolane.money.Country;
import dev.girolane.orders.financing.rules.FinancedOrder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An order, as it is retrieved and as its webhook carries it. */
@Schema(name = "LeaseCloudOrder")
@JsonNaming(LowerCamelCaseStrategy.class)
public record OrderAnswer(
        OrderId id,
        @Nullable String orgNumber,

        @Schema(description = "PENDING, OK, DONE or CANCELLED.")
        String status,

        long totalAmount,
        @JsonProperty("VAT") long vat,
        long shippingAmount,
        @JsonProperty("shippingVAT") long shippingVat,
        Currency currency,
        @Nullable Integer months,
        @Nullable Address billing,
        @Nullable Address shipping,
        List<CartRequest.Item> items,
        String createdAt,
        String updatedAt,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String shippedAt) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    @Schema(name = "LeaseCloudAddress")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Address(
            String firstName,
            String lastName,
            String email,
            String phone,
            String company,
            String address,
            String address2,
            String city,
            String state,
            String postalCode,
            Country country) {
        static Address of(FinancedOrderView.Address own) {
            return new Address(
                    own.firstName(),
                    own.lastName(),
                    own.email(),
                    own.phone(),
                    own.company(),
                    own.address(),
                    own.address2(),
                    own.city(),
                    "",
                    own.postalCode(),
                    own.country());
        }
    }

    static OrderAnswer of(FinancedOrder stored) {
        FinancedOrderView order = stored.view();
        FinancedOrderView.Applicant applicant = order.applicant();
        FinancedOrderView.Lease lease = order.lease();
        Instant shippedAt = order.shippedAt();
        return new OrderAnswer(
                order.id(),
                applicant == null ? null : applicant.orgNumber(),
                order.status().name(),
                order.totalAmount(),
                order.vat(),
                order.shippingAmount(),
                order.shippingVat(),
                order.currency(),
                lease == null ? stored.cart().months() : Integer.valueOf(lease.months()),
                applicant == null ? null : Address.of(applicant.billing()),
                applicant == null ? null : Address.of(applicant.shipping()),
                order.items().stream()
                        .map(item -> new CartRequest.Item(
                                item.name(),
                                item.productId(),
                                item.articleNumber(),
                                item.bundleId(),
                                item.quantity(),
                                item.unitAmount(),
                                item.totalAmount(),
                                item.vat()))
                        .toList(),
                TIME.format(order.createdAt()),
                TIME.format(order.updatedAt()),
                shippedAt == null ? null : TIME.format(shippedAt));
    }
}
