package dev.girolane.pis.erasure;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.messaging.Erasures;
import dev.girolane.pis.exchange.ExchangeLog;
import dev.girolane.pis.journey.JourneyErasure;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

@Singleton
final class ErasureConsumer {
    private static final List<String> WRITES = List.of(
            "UPDATE instruction SET request = request || '{\"payer_ip\": \"0.0.0.0\"}' WHERE id = ANY (?)",
            // The refund has ended, so the bank is not asked again. The row stays, so that its id is not reused.
            "UPDATE transfer SET request = NULL, bank_id = NULL WHERE id = ANY (?)");

    private final Erasures erasures;
    private final JourneyErasure journeys;
    private final ExchangeLog exchanges;

    ErasureConsumer(Erasures erasures, JourneyErasure journeys, ExchangeLog exchanges) {
        this.erasures = erasures;
        this.journeys = journeys;
        this.exchanges = exchanges;
    }

    @Incoming("erasures")
    Uni<Void> onErasures(ConsumerRecords<String, String> records) {
        return erasures.consume(
                records,
                (transaction, erasure) -> Steps.each(
                                WRITES, sql -> transaction.execute(Statement.of(sql, erasure.objectIds())))
                        .call(() -> journeys.erase(transaction, erasure))
                        .call(() -> exchanges.eraseExplanations(transaction, erasure.mode())));
    }
}
