package dev.girolane.orders.shop;

import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.order.Bill;
import dev.girolane.model.order.ShopOrderView;
import dev.girolane.orders.catalogue.Entries;
import dev.girolane.orders.catalogue.Entry;
import dev.girolane.orders.catalogue.EntryType;
import dev.girolane.orders.catalogue.Shop;
import dev.girolane.orders.payment.OrderPayment;
import dev.girolane.orders.payment.OrderPayments;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;

/** Prices an order from the catalogue, and stores it with the wish for its payment. */
@Singleton
final class PlaceShopOrder {
    private final ShopOrders orders;
    private final OrderPayments payments;
    private final Clock clock;

    private record Draft(Shop shop, Bill bill) {}

    PlaceShopOrder(ShopOrders orders, OrderPayments payments, Clock clock) {
        this.orders = orders;
        this.payments = payments;
        this.clock = clock;
    }

    Uni<Answer> place(Call call, NewShopOrder request) {
        PaymentId payment = PaymentId.next(clock.instant());
        return payments.serve(
                call,
                payment,
                draft(call.caller(), request),
                (transaction, draft) -> store(transaction, call, request, draft, payment)
                        .map(order -> Answer.created(order).withSecret()));
    }

    private Uni<Draft> draft(Caller caller, NewShopOrder request) {
        return Entries.among(EntryType.SHOP, caller, List.of(request.shopId()))
                .map(found -> found.values().stream()
                        .filter(Entry::isActive)
                        .findFirst()
                        .orElseThrow(() -> Problem.invalid("shop_id", "must be the id of one of your active shops")))
                .chain(shop -> Entries.among(
                                EntryType.PRODUCT,
                                caller,
                                request.items().stream()
                                        .map(NewShopOrder.NewShopOrderItem::productId)
                                        .toList())
                        .map(products -> new Draft(shop.fields(), request.price(products))))
                .call(draft -> payments.check(caller, draft.bill().due(), "items"));
    }

    private Uni<ShopOrderView> store(
            Transaction transaction, Call call, NewShopOrder request, Draft draft, PaymentId payment) {
        Bill bill = draft.bill();
        Duration life = request.expiresIn() == null ? Duration.ofDays(7) : Duration.ofSeconds(request.expiresIn());
        return orders.add(transaction, call, request, bill, bill.total() == 0 ? null : payment, clock.instant())
                .call(order -> order.paymentId() == null
                        ? Steps.done()
                        : payments.request(
                                transaction,
                                new OrderPayment(
                                        payment,
                                        call.caller().mode(),
                                        OrderPayment.Payee.of(call.caller()),
                                        ShopOrders.KIND,
                                        order.id(),
                                        bill.due(),
                                        draft.shop().name(),
                                        request.extras(bill)),
                                life));
    }
}
