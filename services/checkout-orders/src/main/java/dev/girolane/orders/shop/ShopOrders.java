package dev.girolane.orders.shop;

import static dev.girolane.database.PanacheTransactions.inSession;

import dev.girolane.database.Conditions;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.order.Bill;
import dev.girolane.model.order.ShopOrderView;
import dev.girolane.model.order.ShopOrderView.Status;
import dev.girolane.orders.erasure.Erasable;
import dev.girolane.orders.payment.Checkouts;
import dev.girolane.orders.payment.PaymentListener;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores shop orders, each change with its event. */
@Singleton
public final class ShopOrders implements PaymentListener {
    static final String KIND = "shop_order";

    private final Outbox outbox;
    private final Checkouts checkouts;
    private final List<ShopOrderListener> listeners;

    record Filter(
            @Nullable Status status,
            @Nullable String shop,
            @Nullable String reference) {}

    ShopOrders(Outbox outbox, Checkouts checkouts, @All List<ShopOrderListener> listeners) {
        this.outbox = outbox;
        this.checkouts = checkouts;
        this.listeners = listeners;
    }

    public Uni<ShopOrderView> get(Caller caller, String id) {
        return inSession(() -> ShopOrder.<ShopOrder>find(
                                "accountId = ?1 and mode = ?2 and id = ?3",
                                caller.accountId().value(),
                                caller.mode(),
                                id)
                        .firstResult())
                .onItem()
                .ifNull()
                .failWith(() -> Problem.notFound("shop order"))
                .map(order -> order.view(checkouts));
    }

    Uni<Page<ShopOrderView>> page(Caller caller, Filter filter, Paging paging) {
        Conditions wanted = Conditions.ownedBy(caller.accountId(), caller.mode())
                .equalIfGiven("status", filter.status())
                .equalIfGiven("shopId", filter.shop())
                .equalIfGiven("reference", filter.reference())
                .newestFirstBelow(paging.upperBound());
        return inSession(() -> ShopOrder.<ShopOrder>find(wanted.query(), wanted.values())
                        .range(0, paging.size())
                        .list())
                .map(found -> paging.page(found).map(order -> order.view(checkouts)));
    }

    /** Stores a new order. One that has nothing to pay has no payment, and is paid at once. */
    Uni<ShopOrderView> add(
            Transaction transaction,
            Call call,
            NewShopOrder request,
            Bill bill,
            @Nullable PaymentId payment,
            Instant now) {
        ShopOrder order = new ShopOrder(call.caller(), request, bill, payment, now);
        return order.persistAndFlush()
                .chain(() -> announce(transaction, order, EventType.SHOP_ORDER_CREATED, call.traceparent()))
                .call(() ->
                        payment == null ? move(transaction, order, Status.PAID, now, call.traceparent()) : Steps.done())
                .map(announced -> order.view(checkouts));
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Uni<?> hear(Transaction transaction, News news, String traceparent) {
        Status next = switch (news.status()) {
            case SETTLED -> Status.PAID;
            case FAILED, EXPIRED, REVERSED -> Status.FAILED;
            case CANCELLED -> Status.CANCELED;
            case PENDING, PROCESSING, EXECUTED, PARTIALLY_PAID -> Status.OPEN;
        };
        Instant paidAt = next == Status.PAID ? news.settledAt() : null;
        return ShopOrder.<ShopOrder>find(
                        "paymentId = ?1 and paymentVersion < ?2", news.id().value(), news.version())
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .list()
                .invoke(found -> found.forEach(order -> order.sawPaymentAt(news.version())))
                .chain(found -> Steps.each(found, order -> move(transaction, order, next, paidAt, traceparent)));
    }

    /** The order must be locked. */
    Uni<Erasable.Erased> eraseCustomer(Transaction transaction, String id) {
        return ShopOrder.<ShopOrder>findById(id)
                .call(order -> order.forgetCustomer()
                        ? publish(transaction, order, EventType.SHOP_ORDER_UPDATED, TraceParent.start())
                        : Steps.done())
                .map(order -> new Erasable.Erased(id, order.view(checkouts).accountId()));
    }

    private Uni<?> move(
            Transaction transaction, ShopOrder order, Status next, @Nullable Instant paidAt, String traceparent) {
        Status before = order.status();
        if (!order.move(next, paidAt)) {
            return Steps.done();
        }
        if (before == next) {
            return publish(transaction, order, EventType.SHOP_ORDER_UPDATED, traceparent);
        }
        EventType event = switch (next) {
            case OPEN -> EventType.SHOP_ORDER_OPEN;
            case PAID -> EventType.SHOP_ORDER_PAID;
            case FAILED -> EventType.SHOP_ORDER_FAILED;
            case CANCELED -> EventType.SHOP_ORDER_CANCELED;
        };
        return announce(transaction, order, event, traceparent);
    }

    /** Publishes a new status, and tells the listeners. */
    private Uni<Void> announce(Transaction transaction, ShopOrder order, EventType event, String traceparent) {
        ShopOrderView view = order.view(checkouts);
        return publish(transaction, order, event, traceparent)
                .chain(() -> Steps.each(listeners, listener -> listener.changed(transaction, view, traceparent)));
    }

    private Uni<Void> publish(Transaction transaction, ShopOrder order, EventType event, String traceparent) {
        ShopOrderView view = order.view(checkouts);
        return outbox.publish(
                transaction,
                new OutboxEvent(
                        event,
                        view.sandbox() ? Mode.SANDBOX : Mode.LIVE,
                        view.accountId(),
                        view.id().value(),
                        traceparent,
                        view.withoutPersonalData()));
    }
}
