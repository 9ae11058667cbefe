package dev.girolane.collections.payin.payment;

import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.payment.Changed;
import dev.girolane.collections.core.payment.MoneyRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Workers;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Expires the payments whose time is up. */
@Singleton
@Startup
final class ExpirePayments {
    private static final int BATCH = 500;

    ExpirePayments(Database database, PaymentRepository payments, ChangePayment changer, Workers workers, Clock clock) {
        workers.add(
                "the expiry of payments",
                Duration.ofSeconds(1),
                () -> database.transaction(transaction -> payments.lockExpiring(transaction, clock.instant(), BATCH)
                        .map(due -> expire(due, clock.instant()))
                        .call(expired -> changer.store(transaction, expired, List.of()))
                        .map(expired -> expired.size() == BATCH)));
    }

    private static List<Changed> expire(List<Payment> due, Instant now) {
        return due.stream()
                .map(payment -> new Changed(payment, MoneyRules.expireIfDue(payment, now)))
                .toList();
    }
}
