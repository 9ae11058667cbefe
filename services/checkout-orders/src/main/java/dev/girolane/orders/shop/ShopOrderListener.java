package dev.girolane.orders.shop;

import dev.girolane.database.Transaction;
import dev.girolane.model.order.ShopOrderView;
import io.smallrye.mutiny.Uni;

/** Is told of an order's first status and of each later one, in the transaction that stores it. */
public interface ShopOrderListener {
    Uni<?> changed(Transaction transaction, ShopOrderView order, String traceparent);
}
