package dev.girolane.webhooks.intake;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.messaging.Erasures;
import dev.girolane.webhooks.format.Formats;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Deletes the messages about a payer's objects, and the bodies that compatible APIs wrote of them. Standard events name nobody. */
@Singleton
final class ErasureConsumer {
    private static final List<String> DELETES = List.of(
            """
            DELETE FROM delivery WHERE object_id = ANY (?)
                AND (SELECT format FROM endpoint WHERE id = endpoint_id) IS DISTINCT FROM '%s'""".formatted(Formats.STANDARD),
            "DELETE FROM event WHERE object_id = ANY (?) AND format <> '%s'".formatted(Formats.STANDARD),
            "DELETE FROM kept_message WHERE object_id = ANY (?)");

    private final Erasures erasures;

    ErasureConsumer(Erasures erasures) {
        this.erasures = erasures;
    }

    @Incoming("erasures")
    Uni<Void> onErasures(ConsumerRecords<String, String> records) {
        return erasures.consume(
                records,
                (transaction, erasure) ->
                        Steps.each(DELETES, sql -> transaction.execute(Statement.of(sql, erasure.objectIds()))));
    }
}
