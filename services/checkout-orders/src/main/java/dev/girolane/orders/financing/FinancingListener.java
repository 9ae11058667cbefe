package dev.girolane.orders.financing;

import dev.girolane.database.Transaction;
import dev.girolane.orders.financing.rules.FinancedOrder;
import io.smallrye.mutiny.Uni;

/** Is told of each version of an order, in the transaction that stores it. */
public interface FinancingListener {
    Uni<?> changed(Transaction transaction, FinancedOrder order, String traceparent);
}
