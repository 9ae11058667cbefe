package dev.girolane.pis.journey;

import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.erasure.Erasure;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Takes the payer's account, address, personal number and token out of their journeys. */
@Singleton
public final class JourneyErasure {
    private final JourneyRepository journeys;

    JourneyErasure(JourneyRepository journeys) {
        this.journeys = journeys;
    }

    public Uni<Void> erase(Transaction transaction, Erasure erasure) {
        return transaction
                .list(
                        Statement.of("SELECT id FROM journey WHERE key = ANY (?) ORDER BY id", erasure.objectIds()),
                        row -> row.text("id"))
                .chain(ids -> Steps.each(ids, id -> journeys.change(transaction, id, JourneyErasure::withoutPayer)));
    }

    private static Journey withoutPayer(Journey journey) {
        return JourneyBuilder.from(journey)
                .order(PaymentOrder.single(null, journey.order().first()))
                .psu(journey.psu().anonymous())
                .build();
    }
}
