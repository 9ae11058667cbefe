package dev.girolane.orders.compat.walletapp;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.delivery.WebhookRequest;
import dev.girolane.model.id.EventId;
import dev.girolane.model.json.Json;
import dev.girolane.model.order.CatalogueId;
import dev.girolane.model.order.OrderId;
import dev.girolane.model.order.ShopOrderView;
import dev.girolane.orders.shop.ShopOrderListener;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;

/** Knows which endpoint in {@code webhooks-out} is each shop's, and writes the bodies that go to it. */
@Singleton
final class ShopWebhooks implements ShopOrderListener {
    static final String FORMAT = "walletapp";

    private final Outbox outbox;
    private final Clock clock;

    record Hook(String endpoint, String url, Instant urlSetAt, boolean validated, boolean active) {}

    record Body(OrderId orderId, CatalogueId brandId, ShopOrderView.Status orderStatus) {}

    ShopWebhooks(Outbox outbox, Clock clock) {
        this.outbox = outbox;
        this.clock = clock;
    }

    @Override
    public Uni<?> changed(Transaction transaction, ShopOrderView order, String traceparent) {
        Mode mode = order.sandbox() ? Mode.SANDBOX : Mode.LIVE;
        String body = Json.write(new Body(order.id(), order.shopId(), order.status()));
        return find(transaction, order.shopId())
                .chain(found -> Steps.each(
                        found.filter(Hook::active).stream().toList(),
                        hook -> outbox.publish(
                                transaction,
                                new OutboxEvent(
                                        EventType.WEBHOOK_REQUESTED,
                                        mode,
                                        order.accountId(),
                                        order.id().value(),
                                        traceparent,
                                        new WebhookRequest(
                                                EventId.next(clock.instant()),
                                                FORMAT,
                                                "shop_order." + Json.name(order.status()),
                                                Set.of(mode),
                                                body,
                                                null,
                                                hook.endpoint())))));
    }

    Uni<Optional<Hook>> find(Sql sql, CatalogueId shop) {
        return sql.first(Statement.of("SELECT * FROM shop_webhook WHERE shop_id = ?", shop), ShopWebhooks::read);
    }

    /** Another URL has not been validated yet. */
    Uni<Hook> set(Sql sql, CatalogueId shop, String endpoint, String url, boolean active) {
        return sql.one(Statement.of("""
                INSERT INTO shop_webhook AS old (shop_id, endpoint_id, url, url_set_at, validated, active) VALUES (?, ?, ?, ?, false, ?)
                ON CONFLICT (shop_id) DO UPDATE SET endpoint_id = excluded.endpoint_id, url = excluded.url, active = excluded.active,
                    validated = old.validated AND old.url = excluded.url,
                    url_set_at = CASE WHEN old.url = excluded.url THEN old.url_set_at ELSE excluded.url_set_at END
                RETURNING *""", shop, endpoint, url, clock.instant(), active), ShopWebhooks::read);
    }

    /** Kept here, because the deliveries that show it are not kept for ever. */
    Uni<Integer> markValidated(Sql sql, CatalogueId shop, Hook hook) {
        return sql.execute(Statement.of(
                "UPDATE shop_webhook SET validated = true WHERE shop_id = ? AND url = ?", shop, hook.url()));
    }

    private static Hook read(Row row) {
        return new Hook(
                row.text("endpoint_id"),
                row.text("url"),
                row.instant("url_set_at"),
                row.flag("validated"),
                row.flag("active"));
    }
}
