package dev.girolane.orders.payment;

import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.order.Bill;
import dev.girolane.events.order.OrderId;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.events.schedule.Billing;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Caller;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A payment that an order asks for. */
public record Charge(
        PaymentId id,
        Mode mode,
        Payee payee,
        String kind,
        OrderId order,
        Money amount,
        String description,
        Extras extras) {
    public record Payee(
            AccountId account, String name, @Nullable AccountId reseller) {
        public static Payee of(Caller caller) {
            return new Payee(caller.accountId(), caller.accountName(), caller.resellerId());
        }
    }

    /** What the checkout shows, and where it leads back to. */
    public record Extras(
            List<Bill.Line> lines,
            PaymentView.@Nullable Customer customer,
            @Nullable String locale,
            @Nullable URI successUrl,
            @Nullable URI failureUrl) {
        public static final Extras NONE = new Extras(List.of(), null, null, null, null);
    }

    Billing.Order toOrder(Instant expiresAt) {
        return new Billing.Order(
                id,
                payee.account(),
                mode,
                payee.name(),
                payee.reseller(),
                amount,
                order.value(),
                description,
                extras.customer(),
                extras.lines().stream().map(Charge::item).toList(),
                extras.locale(),
                metadata(),
                null,
                expiresAt,
                extras.successUrl(),
                extras.failureUrl());
    }

    Map<String, String> metadata() {
        return Map.of(Charges.KIND_KEY, kind, "order_id", order.value());
    }

    /** The payer sees each line with its discount and tax, so that what is shown adds up to what is paid. */
    private static PaymentView.Item item(Bill.Line line) {
        return line.total() % line.quantity() == 0
                ? new PaymentView.Item(line.name(), line.quantity(), line.total() / line.quantity())
                : new PaymentView.Item(line.name() + " × " + line.quantity(), 1, line.total());
    }
}
