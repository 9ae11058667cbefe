package dev.girolane.bench;

import dev.girolane.model.id.AccountId;
import dev.girolane.money.CreditorReference;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.Schemas;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a year of sandbox payments in euros straight into the database, with their postings and the running totals, and with no
 * events. No bank has seen their money, so it is posted from the operator's funds, and the books still agree with the bank.
 */
public final class PaymentLoader {
    private static final int BATCH = 50_000;

    /** The part of an id that sorts by time, from a column {@code micros}. */
    static final String TIME_DIGITS = IntStream.rangeClosed(0, 10)
            .mapToObj(digit ->
                    "substr('0123456789abcdefghjkmnpqrstvwxyz', 1 + (micros >> " + (50 - 5 * digit) + " & 31)::int, 1)")
            .collect(Collectors.joining(" || "));

    /** Of a hundred, 85 settle, 9 expire, 4 fail and 2 are cancelled, but those of the last hour are still pending. */
    private static final String GENERATE = """
            CREATE TEMPORARY TABLE made ON COMMIT DROP AS
            SELECT n, at, suffix, accounts[1 + n % cardinality(accounts)] AS account, 100 + dice % 24900 AS amount,
                   'RF' || lpad((98 - (body || '271500')::numeric % 97)::text, 2, '0') || body AS transfer_reference,
                   CASE WHEN at > now() - interval '1 hour' THEN 'pending' WHEN dice / 7 % 100 < 85 THEN 'settled'
                        WHEN dice / 7 % 100 < 94 THEN 'expired' WHEN dice / 7 % 100 < 98 THEN 'failed' ELSE 'cancelled' END AS status,
                   (ARRAY['Anna', 'Bo', 'Chloé', 'Dario', 'Eva', 'Finn', 'Greta', 'Hugo'])[1 + dice / 11 % 8] || ' '
                       || (ARRAY['Berg', 'Lind', 'Mül', 'Ros', 'Stein', 'Dahl', 'Holm', 'Wald', 'Ek', 'Sand'])[1 + dice / 101 % 10]
                       || (ARRAY['ler', 'qvist', 'mann', 'sen', 'ini', 'ström', 'er', 'a', 'ov', 'ez'])[1 + dice / 1009 % 10] AS name,
                   (ARRAY['House blend', 'Two tickets', 'Monthly plan', 'Gift card', 'Repair'])[1 + dice / 13 % 5] AS description
            FROM (SELECT ?::text[] AS accounts, ?::bigint AS run, ?::bigint AS total) given, generate_series(?::bigint, ?::bigint) n,
                 LATERAL (SELECT abs(hashint8(run + n)::bigint) AS dice, lpad((run + n)::text, 12, '0') AS body,
                                 now() - interval '365 days' * (1 - n::float8 / total) AS at OFFSET 0) chosen,
                 LATERAL (SELECT (extract(epoch FROM at) * 1000000)::bigint AS micros OFFSET 0) clock,
                 LATERAL (SELECT TIME_DIGITS || left(md5(body), 20) AS suffix) id
            """.replace("TIME_DIGITS", TIME_DIGITS);

    private static final String STORE = """
            INSERT INTO payment (id, account_id, mode, amount, currency, reference, transfer_reference, collection_account_id, expires_at,
                                 created_at, details, customer, status, amount_received, amount_credited, failure_reason, settled_at)
            SELECT 'pay_' || suffix, account, 'sandbox', amount, 'EUR', 'order-' || n, transfer_reference, bank.id, at + interval '7 days', at,
                   json_build_object('merchant_name', 'Benchmark', 'application_fee', 0, 'payee', json_build_object('holder', holder, 'iban', iban),
                       'description', description, 'methods', ARRAY['bank_transfer'], 'items', '[]'::json, 'metadata', '{}'::json,
                       'on_late', 'accept', 'traceparent', '00-' || md5(suffix) || '-' || right(suffix, 16) || '-00', 'challenge', false),
                   json_build_object('name', name, 'email', 'customer' || n % 200000 || '@shop.example'), status,
                   amount * (status = 'settled')::int, amount * (status = 'settled')::int,
                   CASE status WHEN 'failed' THEN 'declined' END, CASE status WHEN 'settled' THEN at END
            FROM made, (SELECT * FROM collection_account WHERE mode = 'sandbox' AND currency = 'EUR' ORDER BY id LIMIT 1) bank;

            INSERT INTO payment_change
            SELECT account, 'sandbox', quarter_of(status, at, at), 'EUR', status, count(*), sum(amount)
            FROM made WHERE quarter_of(status, at, at) IS NOT NULL GROUP BY 1, 3, 5;

            INSERT INTO ledger_transaction (id, mode, currency, kind, payment_id, posted_at, allocated)
            SELECT 'ltx_' || suffix, 'sandbox', 'EUR', 'payment_settled', 'pay_' || suffix, at, true FROM made WHERE status = 'settled';

            INSERT INTO ledger_entry (transaction_id, line, mode, currency, account, owner, amount, posted_at)
            SELECT 'ltx_' || suffix, line, 'sandbox', 'EUR', book, owner, sign * amount, at
            FROM made, (SELECT min(id) AS id FROM collection_account WHERE mode = 'sandbox' AND currency = 'EUR') bank,
                 LATERAL (VALUES (1, 'operator_funds', bank.id, 1), (2, 'available', account, -1)) side (line, book, owner, sign)
            WHERE status = 'settled'""";

    private final DatabaseUrl database;
    private final PrintStream out;

    /** @param database the administrator's */
    public PaymentLoader(DatabaseUrl database, PrintStream out) {
        this.database = database;
        this.out = out;
    }

    /** Transfer references for payments that are written straight into the database. */
    public static String[] references(int count) {
        return Stream.generate(() ->
                        CreditorReference.random(ThreadLocalRandom.current()).value())
                .limit(count)
                .toArray(String[]::new);
    }

    /** Adds as many as the merchants lack of that count between them, shared evenly. References run from {@code order-1}, oldest first. */
    public void fillTo(int count, List<AccountId> merchants) {
        String[] accounts = merchants.stream().map(AccountId::value).toArray(String[]::new);
        try (Sql sql = new Sql(database)) {
            sql.execute("SET ROLE " + Schemas.roleOf("collections"));
            long missing = count
                    - sql.count(
                            "SELECT count(*) FROM payment WHERE account_id = ANY (?) AND mode = 'sandbox'",
                            new Object[] {accounts});
            if (missing <= 0) {
                return;
            }
            // Keeps this run's transfer references apart from an earlier one's.
            long run = ThreadLocalRandom.current().nextLong(900_000_000_000L);
            for (long done = 0; done < missing; done += BATCH) {
                long last = Math.min(missing, done + BATCH);
                sql.execute("BEGIN");
                sql.execute(GENERATE, accounts, run, missing, done + 1, last);
                sql.execute(STORE);
                sql.execute("COMMIT");
                out.printf(Locale.ROOT, "Loaded %,d of %,d payments%n", last, missing);
            }
            // As autovacuum would have in the year that these stand for.
            sql.execute("VACUUM ANALYZE payment, ledger_transaction, ledger_entry, payment_total, payment_change");
        }
    }
}
