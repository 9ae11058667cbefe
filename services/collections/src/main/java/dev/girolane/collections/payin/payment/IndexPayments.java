package dev.girolane.collections.payin.payment;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Workers;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Gives the search index the words of new and changed payments, apart from the requests that made them. */
@Singleton
@Startup
final class IndexPayments {
    /** Each of these rows has up to a hundred payments. */
    private static final int AT_ONCE = 100;

    // One replica at a time, so that older words never overwrite newer ones.
    private static final Statement INDEX = Statement.of("""
            WITH taken AS (
                DELETE FROM payment_unindexed WHERE ctid = ANY (ARRAY(SELECT ctid FROM payment_unindexed LIMIT ?)) RETURNING ids),
            indexed AS (
                INSERT INTO payment_search
                SELECT id, strip(payment_words(account_id, amount, currency, reference, details, customer, payer)) FROM payment
                WHERE id = ANY (ARRAY(SELECT unnest(ids) FROM taken))
                ON CONFLICT (id) DO UPDATE SET words = excluded.words)
            SELECT count(*) FROM taken""", AT_ONCE);

    private static final Statement TURN = Statement.of(
            "SELECT WHERE EXISTS (SELECT FROM payment_unindexed) AND pg_try_advisory_xact_lock(hashtextextended('payment words', 0))");

    IndexPayments(Database database, Workers workers) {
        workers.add(
                "the search index",
                Duration.ofSeconds(3),
                () -> database.transaction(transaction -> transaction
                        .execute(TURN)
                        .chain(own -> own == 0
                                ? Steps.just(false)
                                : transaction.one(INDEX, row -> row.number("count") == AT_ONCE))));
    }
}
