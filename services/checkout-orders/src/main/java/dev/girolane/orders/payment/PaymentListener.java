package dev.girolane.orders.payment;

import dev.girolane.database.Transaction;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentStatus;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A kind of order that is paid by a payment. */
public interface PaymentListener {
    /** The little that is read of a payment. News may come twice and out of order; the higher version is the newer. */
    record News(
            PaymentId id,
            PaymentStatus status,
            long version,
            @Nullable Instant settledAt,
            Map<String, String> metadata) {}

    /** What its payments say under {@link OrderPayments#KIND_KEY}. */
    String kind();

    /** Anyone can put the kind in a payment of their own, so the order is found by the payment's id. */
    Uni<?> hear(Transaction transaction, News news, String traceparent);
}
