package dev.girolane.orders.shop;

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
        return orders.eraseCustomers(
                        transaction,
                        Erasable.within(erasure, "shop_order")
                                .plus(
                                        "AND (payment_id = ANY (?) OR " + Erasure.digestIn("customer_email") + " = ?)",
                                        erasure.objectIds(),
                                        erasure.emailDigest()))
                .map(found -> found.stream()
                        .map(order -> new Erased(order.id().value(), order.accountId()))
                        .toList());
    }
}
