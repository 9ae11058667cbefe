package dev.girolane.bench.ratios;

import dev.girolane.bench.PaymentLoader;
import dev.girolane.bench.Sql;
import java.util.SplittableRandom;

/** Old payments, each with its idempotency key, written straight into the database. Their ids are numbers, so that pgbench can pick one. */
final class StoredPayments {
    static final String ID_OF_N = "'pay_' || lpad(%s::text, 31, '0')";

    private static final int AT_ONCE = 10_000;
    private static final String COPY = """
            WITH model AS MATERIALIZED (
                SELECT collection_account_id, details, fingerprint, body
                FROM girolane_collections.payment JOIN girolane_collections.idempotency_key USING (account_id) WHERE account_id = ? LIMIT 1),
            own AS (SELECT %s AS id, (?::text[])[1 + (? + n - 1) %% ?] AS account, reference FROM unnest(?::text[]) WITH ORDINALITY AS given (reference, n)),
            keys AS (
                INSERT INTO girolane_collections.idempotency_key (account_id, mode, key, fingerprint, status, body, created_at)
                SELECT account, 'sandbox', md5(id), fingerprint, 201, body, now() FROM own, model)
            INSERT INTO girolane_collections.payment (id, account_id, mode, amount, currency, reference, transfer_reference, collection_account_id, expires_at, created_at, details, status, version)
            SELECT id, account, 'sandbox', 4500, 'EUR', md5(id), reference, collection_account_id, now(), now(), details, 'expired', 2 FROM own, model""".formatted(ID_OF_N.formatted("(? + n - 1)"));

    private final Installation installation;
    private long size;

    StoredPayments(Installation installation) {
        this.installation = installation;
        this.size = installation.count(
                "SELECT count(*) FROM girolane_collections.payment WHERE id BETWEEN 'pay_0000000000' AND 'pay_0000000001'");
    }

    /** How many each merchant has. */
    long share() {
        return size / installation.merchants().size();
    }

    String anyOf(int merchant, SplittableRandom random) {
        String number = Long.toString(
                random.nextLong(share()) * installation.merchants().size() + merchant);
        return "pay_" + "0".repeat(31 - number.length()) + number;
    }

    long stored() {
        return installation.count("SELECT count(*) FROM girolane_collections.payment");
    }

    /** The first merchant must have made a payment, which is copied. */
    void fillTo(long payments) {
        long wanted = Math.max(size + payments - stored(), AT_ONCE);
        try (Sql sql = new Sql(installation.database())) {
            String[] accounts = installation.accounts();
            for (; size < wanted; size += AT_ONCE) {
                sql.execute(
                        COPY, accounts[0], size, accounts, size, accounts.length, PaymentLoader.references(AT_ONCE));
            }
            // Otherwise the database would do both during a measurement.
            sql.execute("VACUUM ANALYZE girolane_collections.payment, girolane_collections.idempotency_key");
            sql.execute("CHECKPOINT");
        }
    }
}
