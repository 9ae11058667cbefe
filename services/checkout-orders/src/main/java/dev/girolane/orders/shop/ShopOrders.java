package dev.girolane.orders.shop;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.order.Bill;
import dev.girolane.model.order.CatalogueId;
import dev.girolane.model.order.OrderId;
import dev.girolane.model.order.ShopOrderView;
import dev.girolane.model.order.ShopOrderView.Status;
import dev.girolane.model.order.ShopOrderViewBuilder;
import dev.girolane.model.payment.PaymentView;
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
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stores shop orders, whose status follows their payment. */
@Singleton
public final class ShopOrders implements PaymentListener {
    static final String KIND = "shop_order";
    private static final String COLUMNS =
            "id, account_id, mode, shop_id, status, version, bill::text, reference, metadata::text, customer_name, customer_email, payment_id, created_at, paid_at";

    private final Outbox outbox;
    private final Checkouts checkouts;
    private final List<ShopOrderListener> listeners;

    record Filter(
            @Nullable Status status,
            @Nullable String shop,
            @Nullable String reference) {}

    record Metadata(Map<String, String> values) {}

    ShopOrders(Outbox outbox, Checkouts checkouts, @All List<ShopOrderListener> listeners) {
        this.outbox = outbox;
        this.checkouts = checkouts;
        this.listeners = listeners;
    }

    public Uni<ShopOrderView> get(Sql sql, Caller caller, String id) {
        return sql.first(own(caller).plus("AND id = ?", id), this::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("shop order")));
    }

    Uni<Page<ShopOrderView>> page(Sql sql, Caller caller, Filter filter, Paging paging) {
        return paging.list(
                sql,
                own(caller)
                        .plusIfGiven("AND status = ?", filter.status())
                        .plusIfGiven("AND shop_id = ?", filter.shop())
                        .plusIfGiven("AND reference = ?", filter.reference()),
                "id",
                this::read);
    }

    /** With no payment, it is paid at once. */
    Uni<ShopOrderView> add(
            Transaction transaction,
            Call call,
            NewShopOrder request,
            Bill bill,
            @Nullable PaymentId payment,
            Instant now) {
        NewShopOrder.NewShopCustomer customer =
                requireNonNullElse(request.customer(), new NewShopOrder.NewShopCustomer(null, null));
        Statement insert = Statement.of(
                """
                INSERT INTO shop_order (id, account_id, mode, shop_id, status, version, bill, reference, metadata, customer_name, customer_email, payment_id, created_at)
                VALUES (?, ?, ?, ?, 'open', 1, ?::text::json, ?, ?::text::json, ?, ?, ?, ?)""",
                OrderId.next("ord", now),
                call.caller().accountId(),
                call.caller().mode(),
                request.shopId(),
                Json.write(bill),
                request.reference(),
                Json.write(new Metadata(requireNonNullElse(request.metadata(), Map.of()))),
                customer.name(),
                customer.email(),
                payment,
                now);
        return write(transaction, insert, EventType.SHOP_ORDER_CREATED, call.traceparent())
                .chain(order -> payment == null
                        ? move(transaction, order, Status.PAID, now, call.traceparent())
                        : Steps.just(order));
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
        return transaction
                .list(
                        Statement.of(
                                "UPDATE shop_order SET payment_version = ? WHERE payment_id = ? AND payment_version < ? RETURNING "
                                        + COLUMNS,
                                news.version(),
                                news.id(),
                                news.version()),
                        this::read)
                .chain(found -> Steps.each(
                        found,
                        order -> follow(
                                transaction, order, next, next == Status.PAID ? news.settledAt() : null, traceparent)));
    }

    /** Forgets the customers of the orders that the condition picks. */
    Uni<List<ShopOrderView>> eraseCustomers(Transaction transaction, Statement condition) {
        return transaction
                .list(
                        Statement.of("SELECT " + COLUMNS + " FROM shop_order")
                                .plus(condition)
                                .plus("ORDER BY id FOR NO KEY UPDATE"),
                        this::read)
                .call(found -> Steps.each(
                        found.stream().filter(order -> order.customer() != null).toList(),
                        order -> publish(
                                transaction,
                                Statement.of(
                                        "UPDATE shop_order SET customer_name = NULL, customer_email = NULL, version = version + 1 WHERE id = ?",
                                        order.id()),
                                EventType.SHOP_ORDER_UPDATED,
                                TraceParent.start())));
    }

    /** A payment can settle a second time, and the news between the two can come last. */
    private Uni<?> follow(
            Transaction transaction, ShopOrderView order, Status next, @Nullable Instant paidAt, String traceparent) {
        if (order.status() != next) {
            return move(transaction, order, next, paidAt, traceparent);
        }
        return paidAt == null || paidAt.equals(order.paidAt())
                ? Steps.done()
                : publish(
                        transaction,
                        Statement.of(
                                "UPDATE shop_order SET paid_at = ?, version = version + 1 WHERE id = ?",
                                paidAt,
                                order.id()),
                        EventType.SHOP_ORDER_UPDATED,
                        traceparent);
    }

    private Uni<ShopOrderView> move(
            Transaction transaction, ShopOrderView order, Status next, @Nullable Instant paidAt, String traceparent) {
        return write(
                transaction,
                Statement.of(
                        "UPDATE shop_order SET status = ?, paid_at = ?, version = version + 1 WHERE id = ?",
                        next,
                        paidAt,
                        order.id()),
                switch (next) {
                    case OPEN -> EventType.SHOP_ORDER_OPEN;
                    case PAID -> EventType.SHOP_ORDER_PAID;
                    case FAILED -> EventType.SHOP_ORDER_FAILED;
                    case CANCELED -> EventType.SHOP_ORDER_CANCELED;
                },
                traceparent);
    }

    private Uni<ShopOrderView> write(Transaction transaction, Statement write, EventType event, String traceparent) {
        return publish(transaction, write, event, traceparent)
                .call(order -> Steps.each(listeners, listener -> listener.changed(transaction, order, traceparent)));
    }

    /** Listeners hear only of statuses, so they are not told. */
    private Uni<ShopOrderView> publish(Transaction transaction, Statement write, EventType event, String traceparent) {
        return transaction
                .one(write.plus("RETURNING " + COLUMNS), this::read)
                .call(order -> outbox.publish(
                        transaction,
                        new OutboxEvent(
                                event,
                                order.sandbox() ? Mode.SANDBOX : Mode.LIVE,
                                order.accountId(),
                                order.id().value(),
                                traceparent,
                                order.withoutPersonalData())));
    }

    private static Statement own(Caller caller) {
        return Statement.of(
                "SELECT " + COLUMNS + " FROM shop_order WHERE account_id = ? AND mode = ?",
                caller.accountId(),
                caller.mode());
    }

    private ShopOrderView read(Row row) {
        Bill bill = row.json("bill", Bill.class);
        Status status = row.constant("status", Status.class);
        PaymentId payment = row.optional("payment_id", PaymentId::new);
        String name = row.optionalText("customer_name");
        String email = row.optionalText("customer_email");
        return ShopOrderViewBuilder.shopOrderView()
                .id(new OrderId(row.text("id")))
                .accountId(new AccountId(row.text("account_id")))
                .shopId(new CatalogueId(row.text("shop_id")))
                .status(status)
                .version(row.number("version"))
                .sandbox(row.mode() == Mode.SANDBOX)
                .amount(bill.total())
                .currency(bill.currency())
                .bill(bill)
                .metadata(row.json("metadata", Metadata.class).values())
                .createdAt(row.instant("created_at"))
                .cancellation(status == Status.CANCELED ? bill.negated() : null)
                .customer(name == null && email == null ? null : new PaymentView.Customer(name, email))
                .reference(row.optionalText("reference"))
                .paymentId(payment)
                .checkoutUrl(checkouts.urlOf(payment))
                .paidAt(row.optionalInstant("paid_at"))
                .build();
    }
}
