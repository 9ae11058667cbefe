package dev.girolane.orders.compat.partner;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.model.order.Bill;
import dev.girolane.model.order.OrderId;
import dev.girolane.model.order.PartnerOrderView;
import dev.girolane.orders.catalogue.PartnerProduct;
import dev.girolane.orders.catalogue.PartnerTerms;
import dev.girolane.orders.partner.SignUps;
import dev.girolane.orders.partner.rules.Customer;
import dev.girolane.orders.partner.rules.Market;
import dev.girolane.orders.partner.rules.PartnerOrder;
import dev.girolane.orders.partner.rules.Quote;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** The answers about orders. Amounts are decimal numbers. */
public final class OrderAnswers {
    static final int COMPLETE = 5;
    static final int CANCELLED = 7;
    private static final String PAYMENT_CODE = "partner_checkout_billed_account";

    private OrderAnswers() {}

    @Schema(name = "PartnerCheckoutResult")
    @Builder(style = BuilderStyle.STAGED, toBuilder = "from")
    public record Result(
            String mode,
            boolean validated,
            @Nullable Long customerId,
            @Nullable Long addressId,
            @Nullable Long orderId,
            @Nullable Long subscriptionId,
            @Nullable Integer orderStatusId,

            @Schema(description = "Its id at /v1/partner-orders.") @Nullable
            OrderId girolaneId,

            String paymentCode,
            Currency currency,
            ResolvedAddress billingAddress,
            List<Line> orderLines,
            Totals totals,
            LocalDate subscriptionExpiry,
            List<String> warnings,
            boolean emailsSent,
            boolean idempotencyReplayed) {
        Result replayed() {
            return ResultBuilder.from(this).idempotencyReplayed(true).build();
        }
    }

    @Schema(name = "PartnerCheckoutResolvedAddress")
    public record ResolvedAddress(
            String company,
            @JsonProperty("address_1") String address1,
            @JsonProperty("address_2") @Nullable String address2,
            String city,
            String postcode,
            String zoneCode,
            String zoneName,
            String countryCode) {}

    @Schema(name = "PartnerCheckoutLine")
    public record Line(
            long productId,
            String name,
            PartnerProduct.Type type,
            int quantity,
            BigDecimal unitPrice,
            BigDecimal subtotal,
            BigDecimal discount,
            BigDecimal tax,
            BigDecimal total) {}

    @Schema(name = "PartnerCheckoutTotals")
    public record Totals(
            Currency currency,
            BigDecimal subtotal,
            BigDecimal promoDiscount,
            @Nullable String promoName,
            BigDecimal tax,
            BigDecimal total) {}

    @Schema(name = "PartnerCheckoutDetail")
    @Builder(style = BuilderStyle.STAGED)
    public record Detail(
            long orderId,
            int orderStatusId,
            PartnerOrderView.Status status,
            String paymentCode,
            Currency currency,
            List<Line> orderLines,
            Totals totals,

            @Schema(description = "Once it is cancelled: the totals, negated.") @Nullable
            Totals credit,

            long customerId,
            OrderRequest.Person customer,
            OrderRequest.Company company,
            long addressId,
            ResolvedAddress billingAddress,
            long subscriptionId,
            LocalDate subscriptionExpiry,
            boolean freeTrialMonth,
            @Nullable String clientReference,

            @Schema(implementation = Object.class, type = SchemaType.OBJECT) @Nullable
            ObjectNode metadata,

            Instant dateAdded,
            Instant cancelWindowCloses,
            boolean cancellable,
            List<Step> history) {}

    @Schema(name = "PartnerCheckoutHistory")
    public record Step(int orderStatusId, PartnerOrderView.Status status, String comment, Instant dateAdded) {}

    @Schema(name = "PartnerCheckoutList")
    public record Listing(List<Detail> orders, long total, int limit, int offset) {}

    static Result preview(Customer customer, Quote quote, Instant now) {
        return ResultBuilder.result()
                .mode("preview")
                .validated(true)
                .paymentCode(PAYMENT_CODE)
                .currency(quote.bill().currency())
                .billingAddress(address(customer))
                .orderLines(lines(quote))
                .totals(totals(quote, quote.bill()))
                .subscriptionExpiry(quote.expiryFrom(now))
                .warnings(quote.warnings())
                .emailsSent(false)
                .idempotencyReplayed(false)
                .build();
    }

    static Result executed(SignUps.Made made) {
        PartnerOrder order = made.order();
        PartnerOrder.Numbers numbers = order.numbers();
        Quote quote = order.quote();
        return ResultBuilder.result()
                .mode("execute")
                .validated(true)
                .paymentCode(PAYMENT_CODE)
                .currency(quote.bill().currency())
                .billingAddress(address(order.customer()))
                .orderLines(lines(quote))
                .totals(totals(quote, quote.bill()))
                .subscriptionExpiry(order.expiresOn())
                .warnings(quote.warnings())
                .emailsSent(made.emailsSent())
                .idempotencyReplayed(false)
                .customerId(numbers.customer())
                .addressId(numbers.address())
                .orderId(numbers.order())
                .subscriptionId(numbers.subscription())
                .orderStatusId(COMPLETE)
                .girolaneId(order.id())
                .build();
    }

    static Detail detail(PartnerOrder order, Instant now) {
        List<Step> history = new ArrayList<>(List.of(new Step(
                COMPLETE,
                PartnerOrderView.Status.COMPLETE,
                "Created through partner checkout, on the reseller's account.",
                order.createdAt())));
        PartnerOrder.Cancellation cancellation = order.cancellation();
        if (cancellation != null) {
            history.add(new Step(
                    CANCELLED,
                    PartnerOrderView.Status.CANCELLED,
                    requireNonNullElse(cancellation.reason(), "Cancelled by the reseller."),
                    cancellation.at()));
        }
        Step last = history.get(history.size() - 1);
        Quote quote = order.quote();
        Customer customer = order.customer();
        String digits = customer.taxNumber().digits();
        boolean australian = customer.taxNumber().market() == Market.AU;
        return DetailBuilder.detail()
                .orderId(order.numbers().order())
                .orderStatusId(last.orderStatusId())
                .status(last.status())
                .paymentCode(PAYMENT_CODE)
                .currency(quote.bill().currency())
                .orderLines(lines(quote))
                .totals(totals(quote, quote.bill()))
                .customerId(order.numbers().customer())
                .customer(new OrderRequest.Person(
                        customer.firstName(), customer.lastName(), customer.email(), customer.phone()))
                .company(new OrderRequest.Company(
                        customer.legalName(), australian ? digits : null, australian ? null : digits))
                .addressId(order.numbers().address())
                .billingAddress(address(customer))
                .subscriptionId(order.numbers().subscription())
                .subscriptionExpiry(order.expiresOn())
                .freeTrialMonth(quote.trialMonth())
                .dateAdded(order.createdAt())
                .cancelWindowCloses(order.cancelWindowCloses())
                .cancellable(order.isCancellable(now))
                .history(history)
                .credit(cancellation == null ? null : totals(quote, quote.bill().negated()))
                .clientReference(order.notes().clientReference())
                .metadata(order.notes().metadata())
                .build();
    }

    /** Turns cents into dollars. The Australian and the New Zealand dollar both have a hundred. */
    static BigDecimal decimal(long cents) {
        return BigDecimal.valueOf(cents, 2);
    }

    private static ResolvedAddress address(Customer customer) {
        Customer.Address address = customer.address();
        return new ResolvedAddress(
                customer.legalName(),
                address.line1(),
                address.line2(),
                address.city(),
                address.postcode(),
                address.zone().code(),
                address.zone().name(),
                customer.taxNumber().market().name());
    }

    private static List<Line> lines(Quote quote) {
        return IntStream.range(0, quote.parts().size())
                .mapToObj(i -> {
                    Bill.Line line = quote.bill().lines().get(i);
                    Quote.Part part = quote.parts().get(i);
                    return new Line(
                            part.number(),
                            line.name(),
                            part.type(),
                            line.quantity(),
                            decimal(line.unitAmount()),
                            decimal(line.subtotal()),
                            decimal(line.discount()),
                            decimal(line.tax()),
                            decimal(line.total()));
                })
                .toList();
    }

    private static Totals totals(Quote quote, Bill bill) {
        PartnerTerms.WelcomeOffer offer = quote.offer();
        return new Totals(
                bill.currency(),
                decimal(bill.subtotal()),
                decimal(bill.discount()),
                offer == null ? null : offer.name(),
                decimal(bill.tax()),
                decimal(bill.total()));
    }
}
