package dev.girolane.collections.books.payment;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Transaction;
import io.smallrye.mutiny.Uni;

/** Is told of every change to a payment, inside the transaction that makes it. */
public interface PaymentListener {
    Uni<Void> changed(Transaction transaction, Payment before, Payment after);
}
