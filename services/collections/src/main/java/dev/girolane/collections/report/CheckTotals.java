package dev.girolane.collections.report;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Workers;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jboss.logging.Logger;

/**
 * Holds the running totals against the ledger's entries, a day at a time and in a round each day. The entries are the truth, so a total
 * that differs is put right. Each statement reads entries and totals at one moment, and adds only their difference.
 */
@Singleton
@Startup
public final class CheckTotals {
    private static final Logger LOG = Logger.getLogger(CheckTotals.class);
    private static final Duration REST = Duration.ofSeconds(10);
    private static final Duration BETWEEN_ROUNDS = Duration.ofDays(1);

    private static final String NEXT_DAY = """
            SELECT date_trunc('day', min(first), 'UTC') AS day FROM (
                SELECT (SELECT min(posted_at) FROM ledger_entry entry
                        WHERE (entry.mode, entry.account, entry.currency) = (kind.mode, kind.account, kind.currency) AND posted_at >= ?)
                FROM ledger_kind kind
                UNION ALL SELECT min(start) FROM ledger_total WHERE span = 'day' AND start >= ?) firsts (first)""";

    private static final String MEND_PERIODS = """
            INSERT INTO ledger_total AS total
            SELECT owner, mode, span, start, currency, account, purpose, sum(debits), sum(credits) FROM (%s) compared
            GROUP BY 1, 2, 3, 4, 5, 6, 7 HAVING sum(debits) <> 0 OR sum(credits) <> 0
            ON CONFLICT (owner, mode, span, start, currency, account, purpose)
            DO UPDATE SET debits = total.debits + excluded.debits, credits = total.credits + excluded.credits""";

    private static final String DAY = MEND_PERIODS.formatted("""
            SELECT whose COLLATE "C" AS owner, mode, span COLLATE "C" AS span, start, currency, account, purpose, debits, credits
            FROM ledger_kind kind, LATERAL (
                SELECT owner, quarter_at(posted_at) AS quarter, purpose, sum(greatest(amount, 0)) AS debits, -sum(least(amount, 0)) AS credits
                FROM ledger_entry WHERE (mode, account, currency) = (kind.mode, kind.account, kind.currency) AND posted_at >= ? AND posted_at < ?
                GROUP BY 1, 2, 3) quarters, totals_of(account, owner, quarter)
            WHERE span <> 'month'
            UNION ALL SELECT owner, mode, span, start, currency, account, purpose, -debits, -credits FROM ledger_sum
            WHERE span IN ('quarter', 'day') AND start >= ? AND start < ?""");

    private static final String MONTHS = MEND_PERIODS.formatted("""
            SELECT owner, mode, 'month' COLLATE "C" AS span, date_trunc('month', start, 'UTC') AS start, currency, account, purpose, debits, credits
            FROM ledger_sum WHERE span = 'day'
            UNION ALL SELECT owner, mode, span, start, currency, account, purpose, -debits, -credits FROM ledger_sum WHERE span = 'month'""");

    private static final String BALANCES = """
            INSERT INTO balance_change
            SELECT owner, mode, currency, account, sum(amount) FROM (
                SELECT owner, mode, currency, account, debits - credits AS amount FROM ledger_sum WHERE span = 'month' AND owner <> '*'
                UNION ALL SELECT owner, mode, currency, account, -amount FROM balance_sum WHERE account <> 'owed_to_payer') compared
            GROUP BY 1, 2, 3, 4 HAVING sum(amount) <> 0""";

    private final Database database;
    private final Clock clock;
    private final Counter mended;

    CheckTotals(Database database, Workers workers, MeterRegistry metrics, Clock clock) {
        this.database = database;
        this.clock = clock;
        this.mended = metrics.counter("girolane.totals.mended");
        workers.add("the check of the running totals", REST, () -> step().replaceWith(false));
    }

    /** Checks the next day, or ends the round. Answers whether the round goes on. */
    public Uni<Boolean> step() {
        Statement due = Statement.of("SELECT next_day FROM ledger_check WHERE due_at <= ?", clock.instant());
        return database.first(due, row -> true)
                .chain(any -> any.isEmpty()
                        ? Steps.just(false)
                        : database.transaction(transaction -> transaction
                                .first(due.plus("FOR UPDATE SKIP LOCKED"), row -> row.instant("next_day"))
                                .chain(from ->
                                        from.isEmpty() ? Steps.just(true) : check(transaction, from.orElseThrow()))));
    }

    /** The lock keeps the folding away, which would otherwise meet these rows in another order. */
    private Uni<Boolean> check(Transaction transaction, Instant from) {
        return transaction
                .execute(
                        Statement.of(
                                "SELECT set_config('statement_timeout', '10min', true), pg_advisory_xact_lock(hashtextextended('ledger totals', 0))"))
                .chain(() -> transaction.one(
                        Statement.of(NEXT_DAY, from, from), row -> Optional.ofNullable(row.optionalInstant("day"))))
                .call(day -> day.isPresent() ? checkDay(transaction, day.orElseThrow()) : endRound(transaction))
                .map(Optional::isPresent);
    }

    private Uni<?> checkDay(Transaction transaction, Instant day) {
        Instant next = day.plus(Duration.ofDays(1));
        return mend(transaction, Statement.of(DAY, day, next, day, next), "totals of " + day)
                .chain(() -> transaction.execute(Statement.of("UPDATE ledger_check SET next_day = ?", next)));
    }

    private Uni<?> endRound(Transaction transaction) {
        return mend(transaction, Statement.of(MONTHS), "totals of months")
                .chain(() -> mend(transaction, Statement.of(BALANCES), "balances"))
                .chain(() -> transaction.execute(Statement.of(
                        "UPDATE ledger_check SET next_day = 'epoch', due_at = ?",
                        clock.instant().plus(BETWEEN_ROUNDS))));
    }

    private Uni<Integer> mend(Transaction transaction, Statement statement, String what) {
        return transaction.execute(statement).invoke(wrong -> {
            if (wrong > 0) {
                LOG.errorf("%d %s differed from the ledger's entries, and are put right", wrong, what);
                mended.increment(wrong);
            }
        });
    }
}
