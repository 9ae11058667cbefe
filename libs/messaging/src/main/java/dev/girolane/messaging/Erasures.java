package dev.girolane.messaging;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Transactions;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.erasure.Erasure;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.function.BiFunction;
import org.apache.kafka.clients.consumer.ConsumerRecords;

/** Publishes and applies the orders to erase a payer. */
@Singleton
public final class Erasures {
    /** An erasure searches columns that have no index, because one would slow every payment down. */
    public static final Statement MAY_TAKE_LONG = Statement.of("SELECT set_config('statement_timeout', '4min', true)");

    private final Inbox inbox;
    private final Outbox outbox;

    private final Database database;

    Erasures(Inbox inbox, Outbox outbox, Database database) {
        this.database = database;
        this.inbox = inbox;
        this.outbox = outbox;
    }

    public Uni<Void> publish(Transaction transaction, Erasure erasure) {
        return outbox.publish(
                transaction,
                new OutboxEvent(
                        EventType.ERASURE_REQUESTED,
                        erasure.mode(),
                        erasure.account(),
                        erasure.id(),
                        TraceParent.start(),
                        erasure));
    }

    /** Applies a batch from the channel {@code erasures}, each order once. */
    public Uni<Void> consume(ConsumerRecords<String, String> records, BiFunction<Transaction, Erasure, Uni<?>> erase) {
        return consume(records, database, erase);
    }

    /** The same in other transactions, such as Panache's. */
    public Uni<Void> consume(
            ConsumerRecords<String, String> records,
            Transactions transactions,
            BiFunction<Transaction, Erasure, Uni<?>> erase) {
        return inbox.consume(
                "erasures",
                records,
                Erasure.class,
                transactions,
                (transaction, events) -> transaction
                        .execute(MAY_TAKE_LONG)
                        .chain(() -> Steps.each(events, event -> erase.apply(transaction, event.data()))));
    }
}
