package dev.girolane.orders.partner;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.erasure.Erasure;
import dev.girolane.events.json.Json;
import dev.girolane.orders.erasure.Erasable;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;

/** Only once the subscription has ended. The company's name and number stay, because they are on an invoice. */
@Singleton
final class ErasePartnerCustomers implements Erasable {
    private final Clock clock;

    ErasePartnerCustomers(Clock clock) {
        this.clock = clock;
    }

    @Override
    public Uni<List<Erased>> erase(Transaction transaction, Erasure erasure) {
        Statement select = Statement.of(PartnerOrders.SELECT)
                .plus(Erasable.within(erasure, "o"))
                .plus("AND " + Erasure.digestIn("c.customer_email") + " = ?", erasure.emailDigest());
        return transaction
                .list(select, PartnerOrders::read)
                .map(found -> found.stream()
                        .filter(order -> !order.expiresOn().isAfter(LocalDate.now(clock)))
                        .toList())
                .call(ended -> Steps.each(
                        ended,
                        order -> transaction.execute(Statement.of(
                                "UPDATE partner_customer SET customer_email = id, customer_details = ?::text::json, password_hash = NULL, ticket_hash = NULL WHERE id = ?",
                                Json.write(order.customer().erased()),
                                order.customerId()))))
                .map(ended -> ended.stream()
                        .map(order -> new Erased(order.id().value(), order.reseller()))
                        .toList());
    }
}
