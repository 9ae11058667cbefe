package dev.girolane.orders.partner;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.model.json.Json;
import dev.girolane.orders.erasure.Erasable;
import dev.girolane.orders.partner.rules.PartnerOrder;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;

/** Only once the subscription has ended. The company's name and number stay, because they are on an invoice. */
@Singleton
final class ErasePartnerCustomers implements Erasable {
    private final Outbox outbox;
    private final Clock clock;

    ErasePartnerCustomers(Outbox outbox, Clock clock) {
        this.outbox = outbox;
        this.clock = clock;
    }

    @Override
    public Uni<List<Erased>> erase(Transaction transaction, Erasure erasure) {
        Statement select = Statement.of(PartnerOrders.SELECT)
                .plus(Erasable.within(erasure, "o"))
                .plus(
                        "AND " + Erasure.digestIn("c.customer_email") + " = ? FOR NO KEY UPDATE OF o",
                        erasure.emailDigest());
        return transaction
                .list(select, PartnerOrders::read)
                .map(found -> found.stream()
                        .filter(order -> !order.expiresOn().isAfter(LocalDate.now(clock)))
                        .toList())
                .call(ended -> Steps.each(ended, order -> store(transaction, order.erased())))
                .map(ended -> ended.stream()
                        .map(order -> new Erased(order.id().value(), order.reseller()))
                        .toList());
    }

    private Uni<Void> store(Transaction transaction, PartnerOrder erased) {
        return outbox.write(
                transaction,
                List.of(
                        Statement.of(
                                "UPDATE partner_customer SET customer_email = id, customer_details = ?::text::json, password_hash = NULL, ticket_hash = NULL WHERE id = ?",
                                Json.write(erased.customer()),
                                erased.customerId()),
                        Statement.of(
                                "UPDATE partner_order SET revisions = ? WHERE id = ?", erased.revisions(), erased.id()),
                        outbox.insert(new OutboxEvent(
                                EventType.PARTNER_ORDER_UPDATED,
                                erased.mode(),
                                erased.reseller(),
                                erased.id().value(),
                                TraceParent.start(),
                                erased.withoutPersonalData()))));
    }
}
