package dev.girolane.orders.payment;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Inbox;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Passes payments' events to their orders. */
@Singleton
public final class FollowPayments {
    private final Inbox inbox;
    private final List<PaymentListener> listeners;

    FollowPayments(Inbox inbox, @All List<PaymentListener> listeners) {
        this.inbox = inbox;
        this.listeners = listeners;
    }

    public Uni<Void> tell(Transaction transaction, PaymentListener.News news, String traceparent) {
        String kind = news.metadata().get(OrderPayments.KIND_KEY);
        return Steps.each(
                listeners.stream()
                        .filter(listener -> listener.kind().equals(kind))
                        .toList(),
                listener -> listener.hear(transaction, news, traceparent));
    }

    @Incoming("payments")
    Uni<Void> onPayments(ConsumerRecords<String, String> records) {
        // Most payments are no order's, and those should cost this service no writes.
        return StreamSupport.stream(records.spliterator(), false)
                        .noneMatch(
                                event -> event.value() != null && event.value().contains(OrderPayments.KIND_KEY))
                ? Steps.done()
                : inbox.consume(
                        "payments",
                        records,
                        PaymentListener.News.class,
                        PANACHE,
                        (transaction, events) ->
                                Steps.each(events, event -> tell(transaction, event.data(), event.traceparent())));
    }
}
