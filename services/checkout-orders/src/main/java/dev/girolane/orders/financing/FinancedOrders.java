package dev.girolane.orders.financing;

import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.model.order.Instalments;
import dev.girolane.model.order.OrderId;
import dev.girolane.orders.catalogue.Entries;
import dev.girolane.orders.catalogue.Entry;
import dev.girolane.orders.catalogue.EntryType;
import dev.girolane.orders.financing.rules.Cart;
import dev.girolane.orders.financing.rules.FinancedOrder;
import dev.girolane.orders.payment.KybCheck;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Stores financed orders. Every change is made under the order's lock, so of a cancel and a signature one wins. */
@Singleton
public final class FinancedOrders {
    private final Outbox outbox;
    private final List<FinancingListener> listeners;
    private final Vault vault;
    private final Clock clock;
    private final String publicUrl;

    FinancedOrders(Outbox outbox, @All List<FinancingListener> listeners, Vault vault, Clock clock, Platform platform) {
        this.outbox = outbox;
        this.listeners = listeners;
        this.vault = vault;
        this.clock = clock;
        this.publicUrl = platform.publicUrl();
    }

    static FinancedOrder.Party party(Caller caller) {
        KybCheck.requireApproved(caller);
        return new FinancedOrder.Party(
                caller.accountId(),
                new Instalments.Creditor(caller.accountName(), caller.resellerId(), caller.kybStatus()));
    }

    static Uni<List<FinancedOrderView.Lease>> leases(Sql sql, Mode mode, Cart cart) {
        return Entries.inUse(sql, EntryType.TARIFF, mode)
                .map(tariffs -> cart.leases(tariffs.stream().map(Entry::fields).toList()));
    }

    public Uni<FinancedOrder> create(Transaction transaction, Call call, Cart cart) {
        Caller shop = call.caller();
        Instant now = clock.instant();
        OrderId id = OrderId.next("fin", now);
        String token = Ids.secret();
        FinancedOrder order = FinancedOrder.start(
                new FinancedOrder.Header(id, shop.mode(), party(shop), vault.seal(token, id.value()), now), cart);
        Statement insert = columns(order)
                .text("account_id", any -> shop.accountId())
                .text("mode", any -> shop.mode())
                .text("token_hash", any -> Digests.sha256(token))
                .json("header", FinancedOrder::header)
                .insertInto("financed_order");
        return checkTerm(transaction, order).chain(() -> write(transaction, insert, order, call.traceparent()));
    }

    public Uni<FinancedOrder> replaceCart(Transaction transaction, Call call, String id, UnaryOperator<Cart> change) {
        return change(
                        transaction,
                        call,
                        OrderKey.of(call.caller(), id),
                        (order, now) -> order.withCart(change.apply(order.cart()), now))
                .call(order -> checkTerm(transaction, order));
    }

    public Uni<FinancedOrder> change(
            Transaction transaction, Call call, OrderKey key, BiFunction<FinancedOrder, Instant, FinancedOrder> rule) {
        return key.lock(transaction).chain(before -> {
            FinancedOrder after = rule.apply(before, clock.instant());
            return after.equals(before)
                    ? Steps.just(before)
                    : write(transaction, columns(after).update("financed_order"), after, call.traceparent());
        });
    }

    /** The token is the customer's only credential, so it is in no event and no list. */
    public String checkoutUrl(FinancedOrder order) {
        return publicUrl + "/financing/"
                + vault.open(order.header().sealedToken(), order.header().id().value());
    }

    private static Uni<?> checkTerm(Sql sql, FinancedOrder order) {
        return leases(sql, order.header().mode(), order.cart()).invoke(leases -> {
            List<Integer> terms =
                    leases.stream().map(FinancedOrderView.Lease::months).toList();
            if (terms.isEmpty()) {
                throw Problem.conflict("no_tariff", "The operator has no leasing tariff in this mode.");
            }
            if (order.cart().months() != null && !terms.contains(order.cart().months())) {
                throw Problem.invalid(
                        "months",
                        "must be one of " + terms.stream().map(String::valueOf).collect(Collectors.joining(", ")));
            }
        });
    }

    private Uni<FinancedOrder> write(Transaction transaction, Statement row, FinancedOrder order, String traceparent) {
        return publish(transaction, row, order, traceparent)
                .chain(() -> Steps.each(listeners, listener -> listener.changed(transaction, order, traceparent)))
                .replaceWith(order);
    }

    /** The order must be locked. Listeners are not told, because it has no new status. */
    Uni<Void> erase(Transaction transaction, FinancedOrder order) {
        FinancedOrder erased = order.erased();
        return publish(transaction, columns(erased).update("financed_order"), erased, TraceParent.start());
    }

    private Uni<Void> publish(Transaction transaction, Statement row, FinancedOrder order, String traceparent) {
        FinancedOrder.Header header = order.header();
        OutboxEvent outboxEvent = new OutboxEvent(
                order.eventType(),
                header.mode(),
                header.shop().account(),
                header.id().value(),
                traceparent,
                order.view().withoutPersonalData());
        return outbox.write(transaction, List.of(row, outbox.insert(outboxEvent)));
    }

    private static Rows<FinancedOrder> columns(FinancedOrder order) {
        FinancedOrder.Verdict verdict = order.progress().verdict();
        String decision = verdict != null
                ? Json.name(verdict.decision())
                : order.progress().signedAt() == null ? null : "pending";
        return Rows.of(List.of(order))
                .text("id", any -> order.header().id())
                .json("cart", FinancedOrder::cart)
                .json("applicant", FinancedOrder::people)
                .json("progress", FinancedOrder::progress)
                .text("status", any -> order.progress().status())
                .text("decision", any -> decision);
    }
}
