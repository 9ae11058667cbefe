package dev.girolane.orders.erasure;

import dev.girolane.database.PanacheTransactions;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Erasures;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.web.idempotency.StoredAnswers;
import io.quarkus.arc.All;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Passes the erased orders on, to whoever keeps their messages and webhooks. */
@Singleton
final class ErasureConsumer {
    private final Erasures erasures;
    private final List<Erasable> kinds;
    private final StoredAnswers answers;

    ErasureConsumer(Erasures erasures, @All List<Erasable> kinds, StoredAnswers answers) {
        this.erasures = erasures;
        this.kinds = kinds;
        this.answers = answers;
    }

    @Incoming("erasures")
    Uni<Void> onErasures(ConsumerRecords<String, String> records) {
        return erasures.consume(records, PanacheTransactions.PANACHE, (transaction, erasure) -> {
            List<Erasable.Erased> erased = new ArrayList<>();
            return Steps.each(kinds, kind -> kind.erase(transaction, erasure).invoke(erased::addAll))
                    // The next erasure of the batch searches by SQL, and must not find these again.
                    .chain(Panache::flush)
                    .chain(() -> erased.isEmpty() ? Steps.done() : passOn(transaction, erasure, erased));
        });
    }

    private Uni<Void> passOn(Transaction transaction, Erasure erasure, List<Erasable.Erased> erased) {
        List<String> ids = erased.stream().map(Erasable.Erased::id).distinct().toList();
        return answers.erase(
                        transaction,
                        erased.stream().map(Erasable.Erased::account).distinct().toList(),
                        erasure.mode(),
                        ids)
                .chain(() -> erasures.publish(transaction, erasure.of(ids)));
    }
}
