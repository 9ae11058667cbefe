package dev.girolane.collections.payment;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Workers;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;

/** Expires the payments whose time is up. */
@Singleton
@Startup
final class ExpirePayments {
    private static final int BATCH = 200;

    ExpirePayments(Database database, PaymentRepository payments, ChangePayment changer, Workers workers, Clock clock) {
        workers.add(
                "the expiry of payments",
                Duration.ofSeconds(1),
                () -> database.transaction(transaction -> payments.lockExpiring(transaction, clock.instant(), BATCH)
                        .call(due -> Steps.each(due, payment -> changer.expireIfDue(transaction, payment)))
                        .map(due -> due.size() == BATCH)));
    }
}
