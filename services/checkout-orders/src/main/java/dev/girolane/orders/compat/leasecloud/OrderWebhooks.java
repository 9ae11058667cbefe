package dev.girolane.orders.compat.leasecloud;

import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.delivery.WebhookRequest;
import dev.girolane.model.id.EventId;
import dev.girolane.model.json.Json;
import dev.girolane.orders.financing.FinancingListener;
import dev.girolane.orders.financing.rules.FinancedOrder;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.UUID;

/** Tells the shop of an order's creation, its signing and each later status. */
@Singleton
final class OrderWebhooks implements FinancingListener {
    private final Outbox outbox;

    record Body(EventId id, String action, OrderAnswer data) {}

    OrderWebhooks(Outbox outbox) {
        this.outbox = outbox;
    }

    @Override
    public Uni<?> changed(Transaction transaction, FinancedOrder order, String traceparent) {
        if (order.isOpen() && order.progress().version() > 1) {
            return Steps.done();
        }
        FinancedOrder.Header header = order.header();
        Body body = new Body(
                new EventId("evt:" + UUID.randomUUID()),
                order.isOpen() ? "order.created" : "order.updated",
                OrderAnswer.of(order));
        return outbox.publish(
                transaction,
                new OutboxEvent(
                        EventType.WEBHOOK_REQUESTED,
                        header.mode(),
                        header.shop().account(),
                        header.id().value(),
                        traceparent,
                        new WebhookRequest(
                                body.id(), "leasecloud", body.action(), Set.of(header.mode()), Json.write(body))));
    }
}
