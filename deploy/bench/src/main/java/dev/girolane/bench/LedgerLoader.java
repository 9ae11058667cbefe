package dev.girolane.bench;

import dev.girolane.servers.Schemas;
import java.util.concurrent.locks.LockSupport;

/** Writes five years of a merchant's sandbox money straight into the ledger. It comes from the operator's funds, so the books still equal the bank. */
final class LedgerLoader {
    private static final int BATCH = 50_000;

    private static final String LOAD = """
            WITH made AS MATERIALIZED (
                SELECT n, at, 'ltx_' || TIME_DIGITS || left(md5(random()::text), 20) AS id
                FROM (SELECT ?::bigint AS total) given, generate_series(?::bigint, ?::bigint) n,
                     LATERAL (SELECT now() - interval '1825 days' * (1 - (n - 1)::float8 / total) AS at OFFSET 0) chosen,
                     LATERAL (SELECT (extract(epoch FROM at) * 1000000)::bigint AS micros OFFSET 0) clock),
            postings AS (
                INSERT INTO ledger_transaction (id, mode, currency, kind, posted_at, allocated) SELECT id, 'sandbox', 'EUR', 'top_up', at, true FROM made),
            statement AS (
                INSERT INTO posted_entry (collection_account_id, sequence, booking_date, amount)
                SELECT ?, -nextval('pg_temp.place'), at, amount FROM made, (VALUES (100), (-100)) pair (amount) WHERE n % 2 = 0)
            INSERT INTO ledger_entry (transaction_id, line, mode, currency, account, owner, amount, posted_at)
            SELECT id, line, 'sandbox', 'EUR', book, owner, amount, at
            FROM made, (VALUES (1, 'operator_funds', (SELECT min(id) FROM collection_account WHERE mode = 'sandbox' AND currency = 'EUR'), 100),
                               (2, 'available', ?, -100)) side (line, book, owner, amount)""".replace("TIME_DIGITS", PaymentLoader.TIME_DIGITS);

    private LedgerLoader() {}

    /** @param statementOf a collection account that gets as many statement entries, which cancel out and which no balance proves */
    static void load(Target merchant, int entries, String statementOf) {
        try (Sql sql = new Sql(merchant.database())) {
            sql.execute("SET ROLE " + Schemas.roleOf("collections") + "; CREATE TEMPORARY SEQUENCE place");
            for (long done = 0; done < entries; done += BATCH) {
                sql.execute(
                        LOAD,
                        entries,
                        done + 1,
                        Math.min(entries, done + BATCH),
                        statementOf,
                        merchant.account().value());
            }
            while (sql.count("SELECT count(*) FROM ledger_change") > 0) {
                LockSupport.parkNanos(500_000_000);
            }
            // As autovacuum would have in the years that these stand for.
            sql.execute(
                    "VACUUM ANALYZE ledger_transaction, ledger_entry, ledger_total, ledger_change, posted_entry, posted_day");
        }
    }
}
