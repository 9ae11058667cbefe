package dev.girolane.orders.payment;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.order.Bill;
import dev.girolane.model.order.OrderId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.Billing;
import dev.girolane.model.schedule.PaymentRequestBuilder;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Caller;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A payment that an order asks for. */
public record OrderPayment(
        PaymentId id,
        Mode mode,
        Payee payee,
        String kind,
        OrderId order,
        Money amount,
        String description,
        CheckoutOptions extras) {
    public record Payee(
            AccountId account, String name, @Nullable AccountId reseller) {
        public static Payee of(Caller caller) {
            return new Payee(caller.accountId(), caller.accountName(), caller.resellerId());
        }
    }

    /** What the checkout shows, and where it leads back to. */
    public record CheckoutOptions(
            List<Bill.Line> lines,
            PaymentView.@Nullable Customer customer,
            @Nullable String locale,
            @Nullable URI successUrl,
            @Nullable URI failureUrl) {
        public static final CheckoutOptions NONE = new CheckoutOptions(List.of(), null, null, null, null);
    }

    Billing.PaymentRequest toOrder(Instant expiresAt) {
        return PaymentRequestBuilder.paymentRequest()
                .id(id)
                .account(payee.account())
                .mode(mode)
                .merchantName(payee.name())
                .amount(amount)
                .items(extras.lines().stream().map(OrderPayment::item).toList())
                .metadata(metadata())
                .expiresAt(expiresAt)
                .reseller(payee.reseller())
                .reference(order.value())
                .description(description)
                .customer(extras.customer())
                .locale(extras.locale())
                .successUrl(extras.successUrl())
                .failureUrl(extras.failureUrl())
                .build();
    }

    Map<String, String> metadata() {
        return Map.of(OrderPayments.KIND_KEY, kind, "order_id", order.value());
    }

    /** The payer sees each line with its discount and tax, so that what is shown adds up to what is paid. */
    private static PaymentView.Item item(Bill.Line line) {
        return line.total() % line.quantity() == 0
                ? new PaymentView.Item(line.name(), line.quantity(), line.total() / line.quantity())
                : new PaymentView.Item(line.name() + " × " + line.quantity(), 1, line.total());
    }
}
