package dev.girolane.collections.payin.payment;

import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.core.payment.Change;
import dev.girolane.collections.core.payment.MoneyRules;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Workers;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.BankingCalendar;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Raises {@code payment.overdue}, once, when a bank says it sent the money and the statement has not shown it in time. */
@Singleton
@Startup
final class FlagOverdue {
    private static final String WAITING = """
            SELECT id, currency, occurred_at FROM payment JOIN payment_step ON payment_id = id AND type = 'payment.executed'
            WHERE payment.status = 'executed' AND collection_account_id <> 'direct' AND occurred_at < ?
              AND NOT EXISTS (SELECT FROM payment_step WHERE payment_id = id AND type = 'payment.overdue')
            ORDER BY occurred_at LIMIT 1000""";

    private final Database database;
    private final ChangePayment changer;
    private final Clock clock;
    private final int bankingDays;

    private record Waiting(PaymentId id, Currency currency, LocalDate since) {}

    FlagOverdue(
            Database database,
            ChangePayment changer,
            Workers workers,
            Clock clock,
            @ConfigProperty(name = "girolane.overdue-after-banking-days", defaultValue = "3") int bankingDays) {
        this.database = database;
        this.changer = changer;
        this.clock = clock;
        this.bankingDays = bankingDays;
        workers.add("the search for overdue payments", Duration.ofMinutes(1), () -> flag().replaceWith(false));
    }

    Uni<Void> flag() {
        LocalDate today = LocalDate.now(clock);
        return database.list(
                        Statement.of(WAITING, clock.instant().minus(Duration.ofDays(bankingDays))),
                        row -> new Waiting(
                                new PaymentId(row.text("id")),
                                row.currency(),
                                LocalDate.ofInstant(row.instant("occurred_at"), ZoneOffset.UTC)))
                .chain(waiting -> Steps.each(
                        waiting,
                        one -> today.isAfter(
                                        BankingCalendar.of(one.currency()).plusBankingDays(one.since(), bankingDays))
                                ? database.transaction(transaction -> flagOnce(transaction, one.id()))
                                : Steps.done()));
    }

    /** Another replica may have been first. */
    private Uni<?> flagOnce(Transaction transaction, PaymentId id) {
        return changer.apply(transaction, id, Change::quietly)
                .chain(() -> transaction.execute(
                        Statement.of("SELECT FROM payment_step WHERE payment_id = ? AND type = 'payment.overdue'", id)))
                .call(flagged -> flagged > 0 ? Steps.done() : changer.apply(transaction, id, MoneyRules::overdue));
    }
}
