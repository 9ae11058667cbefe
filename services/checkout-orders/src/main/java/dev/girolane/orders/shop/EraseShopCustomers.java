package dev.girolane.orders.shop;

import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.events.erasure.Erasure;
import dev.girolane.orders.erasure.Erasable;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

@Singleton
final class EraseShopCustomers implements Erasable {
    @Override
    public Uni<List<Erased>> erase(Transaction transaction, Erasure erasure) {
        return transaction.list(
                Statement.of("UPDATE shop_order SET customer_name = NULL, customer_email = NULL")
                        .plus(Erasable.within(erasure, "shop_order"))
                        .plus(
                                "AND (payment_id = ANY (?) OR " + Erasure.digestIn("customer_email")
                                        + " = ?) RETURNING id, account_id",
                                erasure.objectIds(),
                                erasure.emailDigest()),
                Erased::read);
    }
}
