package dev.girolane.collections.report;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Workers;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Moves the changes that triggers append into the running totals, so that the sums of both stay quick to read. */
@Singleton
@Startup
final class FoldTotals {
    private static final Statement PAYMENTS = Statement.of("""
            WITH moved AS (DELETE FROM payment_change WHERE (SELECT pg_try_advisory_xact_lock(hashtextextended('payment totals', 0))) RETURNING *)
            INSERT INTO payment_total AS total
            SELECT account_id, mode, quarter, currency, status, sum(count), sum(amount) FROM moved GROUP BY 1, 2, 3, 4, 5
            ON CONFLICT (account_id, mode, quarter, currency, status)
            DO UPDATE SET count = total.count + excluded.count, amount = total.amount + excluded.amount""");
    private static final Statement BALANCES = Statement.of("""
            WITH moved AS (DELETE FROM balance_change WHERE (SELECT pg_try_advisory_xact_lock(hashtextextended('balance totals', 0))) RETURNING *)
            INSERT INTO balance_total AS total
            SELECT owner, mode, currency, account, sum(amount) FROM moved GROUP BY 1, 2, 3, 4
            ON CONFLICT (owner, mode, currency, account) DO UPDATE SET amount = total.amount + excluded.amount""");

    private static final Statement HOLDINGS = Statement.of("""
            WITH moved AS (DELETE FROM holding_change WHERE (SELECT pg_try_advisory_xact_lock(hashtextextended('holding totals', 0))) RETURNING *)
            INSERT INTO holding_total AS total
            SELECT owner, collection_account_id, sum(amount) FROM moved GROUP BY 1, 2
            ON CONFLICT (owner, collection_account_id) DO UPDATE SET amount = total.amount + excluded.amount""");

    private static final Statement PERIODS = Statement.of("""
            WITH moved AS (DELETE FROM ledger_change WHERE (SELECT pg_try_advisory_xact_lock(hashtextextended('ledger totals', 0))) RETURNING *)
            INSERT INTO ledger_total AS total
            SELECT whose, mode, span, start, currency, account, purpose, sum(debits), sum(credits)
            FROM moved, totals_of(account, owner, quarter) GROUP BY 1, 2, 3, 4, 5, 6, 7
            ON CONFLICT (owner, mode, span, start, currency, account, purpose)
            DO UPDATE SET debits = total.debits + excluded.debits, credits = total.credits + excluded.credits""");

    FoldTotals(Database database, Workers workers) {
        workers.add(
                "the running totals",
                Duration.ofSeconds(5),
                () -> database.execute(PAYMENTS)
                        .chain(() -> database.execute(BALANCES))
                        .chain(() -> database.execute(HOLDINGS))
                        .chain(() -> database.execute(PERIODS))
                        .replaceWith(false));
    }
}
