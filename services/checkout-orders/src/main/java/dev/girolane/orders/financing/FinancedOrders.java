package dev.girolane.orders.financing;

import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.id.Ids;
import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.model.order.Instalments;
import dev.girolane.model.order.OrderId;
import dev.girolane.orders.catalogue.Entries;
import dev.girolane.orders.catalogue.Entry;
import dev.girolane.orders.catalogue.EntryType;
import dev.girolane.orders.financing.rules.Cart;
import dev.girolane.orders.financing.rules.FinancedOrder;
import dev.girolane.orders.payment.KybCheck;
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

    static Uni<List<FinancedOrderView.Lease>> leases(Mode mode, Cart cart) {
        return Entries.inUse(EntryType.TARIFF, mode)
                .map(tariffs -> cart.leases(tariffs.stream().map(Entry::fields).toList()));
    }

    public Uni<FinancedOrder> create(Transaction transaction, Call call, Cart cart) {
        Caller shop = call.caller();
        Instant now = clock.instant();
        OrderId id = OrderId.next("fin", now);
        String token = Ids.secret();
        FinancedOrder order = FinancedOrder.start(
                new FinancedOrder.Header(id, shop.mode(), party(shop), vault.seal(token, id.value()), now), cart);
        return checkTerm(order)
                .chain(() -> new StoredFinancedOrder(order, token).persist())
                .chain(() -> announce(transaction, order, call.traceparent()));
    }

    public Uni<FinancedOrder> replaceCart(Transaction transaction, Call call, String id, UnaryOperator<Cart> change) {
        return change(
                        transaction,
                        call,
                        OrderKey.of(call.caller(), id),
                        (order, now) -> order.withCart(change.apply(order.cart()), now))
                .call(FinancedOrders::checkTerm);
    }

    public Uni<FinancedOrder> change(
            Transaction transaction, Call call, OrderKey key, BiFunction<FinancedOrder, Instant, FinancedOrder> rule) {
        return key.lock().chain(stored -> {
            FinancedOrder before = stored.order();
            FinancedOrder after = rule.apply(before, clock.instant());
            if (after.equals(before)) {
                return Steps.just(before);
            }
            stored.set(after);
            return announce(transaction, after, call.traceparent());
        });
    }

    /** The token is the customer's only credential, so it is in no event and no list. */
    public String checkoutUrl(FinancedOrder order) {
        return publicUrl + "/financing/"
                + vault.open(order.header().sealedToken(), order.header().id().value());
    }

    private static Uni<?> checkTerm(FinancedOrder order) {
        return leases(order.header().mode(), order.cart()).invoke(leases -> {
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

    private Uni<FinancedOrder> announce(Transaction transaction, FinancedOrder order, String traceparent) {
        return publish(transaction, order, traceparent)
                .chain(() -> Steps.each(listeners, listener -> listener.changed(transaction, order, traceparent)))
                .replaceWith(order);
    }

    /** The order must be locked. Listeners are not told, because it has no new status. */
    Uni<Void> erase(Transaction transaction, StoredFinancedOrder stored) {
        FinancedOrder erased = stored.order().erased();
        stored.set(erased);
        return publish(transaction, erased, TraceParent.start());
    }

    private Uni<Void> publish(Transaction transaction, FinancedOrder order, String traceparent) {
        FinancedOrder.Header header = order.header();
        OutboxEvent outboxEvent = new OutboxEvent(
                order.eventType(),
                header.mode(),
                header.shop().account(),
                header.id().value(),
                traceparent,
                order.view().withoutPersonalData());
        return outbox.publish(transaction, outboxEvent);
    }
}
