package dev.girolane.orders.shop;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.orders.erasure.Erasable;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

@Singleton
final class EraseShopCustomers implements Erasable {
    private final ShopOrders orders;

    EraseShopCustomers(ShopOrders orders) {
        this.orders = orders;
    }

    @Override
    public Uni<List<Erased>> erase(Transaction transaction, Erasure erasure) {
        Statement select = Statement.of("SELECT id FROM shop_order")
                .plus(Erasable.within(erasure, "shop_order"))
                .plus(
                        "AND (payment_id = ANY (?) OR " + Erasure.digestIn("customer_email")
                                + " = ?) ORDER BY id FOR NO KEY UPDATE",
                        erasure.objectIds(),
                        erasure.emailDigest());
        return transaction
                .list(select, row -> row.text("id"))
                .chain(ids -> Steps.collect(ids, id -> orders.eraseCustomer(transaction, id)));
    }
}
