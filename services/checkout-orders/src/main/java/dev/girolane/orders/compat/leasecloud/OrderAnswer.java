package dev.girolane.orders.compat.leasecloud;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.model.order.OrderId;
import dev.girolane.money.Country;
import dev.girolane.orders.financing.rules.FinancedOrder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** An order, as it is retrieved and as its webhook carries it. */
@Schema(name = "LeaseCloudOrder")
@JsonNaming(LowerCamelCaseStrategy.class)
@Builder(style = BuilderStyle.STAGED)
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
    @Builder(style = BuilderStyle.STAGED)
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
            return AddressBuilder.address()
                    .firstName(own.firstName())
                    .lastName(own.lastName())
                    .email(own.email())
                    .phone(own.phone())
                    .company(own.company())
                    .address(own.address())
                    .address2(own.address2())
                    .city(own.city())
                    .state("")
                    .postalCode(own.postalCode())
                    .country(own.country())
                    .build();
        }
    }

    static OrderAnswer of(FinancedOrder stored) {
        FinancedOrderView order = stored.view();
        FinancedOrderView.Applicant applicant = order.applicant();
        FinancedOrderView.Lease lease = order.lease();
        Instant shippedAt = order.shippedAt();
        return OrderAnswerBuilder.orderAnswer()
                .id(order.id())
                .status(order.status().name())
                .totalAmount(order.totalAmount())
                .vat(order.vat())
                .shippingAmount(order.shippingAmount())
                .shippingVat(order.shippingVat())
                .currency(order.currency())
                .items(order.items().stream()
                        .map(item -> new CartRequest.Item(
                                item.name(),
                                item.productId(),
                                item.articleNumber(),
                                item.bundleId(),
                                item.quantity(),
                                item.unitAmount(),
                                item.totalAmount(),
                                item.vat()))
                        .toList())
                .createdAt(TIME.format(order.createdAt()))
                .updatedAt(TIME.format(order.updatedAt()))
                .orgNumber(applicant == null ? null : applicant.orgNumber())
                .months(lease == null ? stored.cart().months() : Integer.valueOf(lease.months()))
                .billing(applicant == null ? null : Address.of(applicant.billing()))
                .shipping(applicant == null ? null : Address.of(applicant.shipping()))
                .shippedAt(shippedAt == null ? null : TIME.format(shippedAt))
                .build();
    }
}
