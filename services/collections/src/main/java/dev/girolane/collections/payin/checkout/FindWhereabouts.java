package dev.girolane.collections.payin.checkout;

import dev.girolane.collections.books.credit.Credits;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

@Singleton
final class FindWhereabouts {
    private final Database database;
    private final Credits credits;
    private final OutboundRepository outbounds;

    FindWhereabouts(Database database, Credits credits, OutboundRepository outbounds) {
        this.database = database;
        this.credits = credits;
        this.outbounds = outbounds;
    }

    /** Reads nothing for a payment that is simply paid or unpaid. Refunds are read last, so that each allocation finds its own. */
    Uni<Whereabouts> of(Situation situation) {
        Payment payment = situation.payment();
        if (!situation.hasStrayMoney() && payment.funds().refunded().isZero()) {
            return Steps.just(new Whereabouts(situation, List.of(), List.of()));
        }
        return credits.ofPayment(database, payment.id())
                .chain(allocations -> outbounds
                        .ofPayments(database, List.of(payment.id()))
                        .map(refunds -> new Whereabouts(situation, allocations, refunds)));
    }
}
