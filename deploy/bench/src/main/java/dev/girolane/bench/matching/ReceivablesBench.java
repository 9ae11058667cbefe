package dev.girolane.bench.matching;

import dev.girolane.bench.Sql;
import dev.girolane.bench.Target;
import dev.girolane.money.Iban;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Matches one credit from each of many customers, who have ten open payments each, and times it from the upload to the last posting. */
public final class ReceivablesBench {
    private static final int OPEN_EACH = 10;
    private static final String CUSTOMERS = """
            INSERT INTO girolane_collections.customer (id, account_id, mode, reference, reference_key, name, name_key, created_at)
            SELECT 'cus_' || left(md5(run || n), 31), merchant, 'sandbox', 'K-' || 100000 + n, 'K' || 100000 + n, 'Customer ' || n, n || ' customer', now()
            FROM (SELECT ?::text AS merchant, ?::text AS run) given, generate_series(0, ?::integer - 1) n""";
    private static final String ACCOUNTS = """
            INSERT INTO girolane_collections.known_account (account_id, mode, iban, customer_id)
            SELECT ?, 'sandbox', iban, 'cus_' || left(md5(?::text || n - 1), 31) FROM unnest(?::text[]) WITH ORDINALITY AS own (iban, n)""";
    private static final String PAYMENTS = """
            INSERT INTO girolane_collections.payment (id, account_id, mode, amount, currency, reference, reference_key, transfer_reference,
                                                      collection_account_id, expires_at, created_at, details, customer_id, due_date)
            SELECT left(model.id, 15) || lpad(n::text, 20, '0'), account_id, mode, 2000 + n / size * 100, currency, 'RE-' || 1000000 + n,
                   'RE' || 1000000 + n, 'RF' || lpad((98 - (body || '271500')::numeric % 97)::text, 2, '0') || body, collection_account_id,
                   expires_at, created_at, details, 'cus_' || left(md5(run || n % size), 31), date '2026-01-15' + 30 * (n / size)
            FROM girolane_collections.payment model, (SELECT ?::text AS run, ?::integer AS size) given, generate_series(0, size * ?::integer - 1) n,
                 LATERAL (SELECT lpad((run::bigint + n)::text, 12, '0') AS body) reference
            WHERE model.id = ?""";

    private final Firm firm;
    private final PrintStream out;

    private record NewPayment(long amount, String currency) {}

    public ReceivablesBench(Target merchant, PrintStream out) {
        this.firm = new Firm(merchant);
        this.out = out;
    }

    /** Answers whether each credit settled a payment. */
    public boolean run(int size) throws InterruptedException, IOException {
        FirmYear dice = new FirmYear(System.nanoTime(), 0);
        List<Iban> ibans = Stream.generate(dice::iban).limit(size).toList();
        Path file = Files.createTempFile("girolane-bench", null);
        try (Sql sql = new Sql(firm.merchant.database())) {
            load(sql, ibans);
            Files.writeString(
                    file,
                    StatementFormat.CAMT.write(
                            firm.iban,
                            IntStream.range(0, size)
                                    .mapToObj(n -> transfer(n, size, ibans.get(n)))
                                    .toList(),
                            new LongSummaryStatistics()));
            out.printf(Locale.ROOT, "Importing %,d credits for %,d open payments.%n", size, size * OPEN_EACH);
            long start = System.nanoTime();
            firm.api.upload("/v1/statements?iban=" + firm.iban, file).id();
            out.printf(Locale.ROOT, "Imported            %6.1f s%n", (System.nanoTime() - start) / 1e9);
            firm.awaitPosted(sql, size);
            double seconds = (System.nanoTime() - start) / 1e9;
            long settled = sql.count(
                    "SELECT count(*) FROM girolane_collections.payment WHERE collection_account_id = ? AND status = 'settled'",
                    firm.account);
            out.printf(Locale.ROOT, "Matched and posted  %6.1f s in all; %,d payments settled%n", seconds, settled);
            return settled == size;
        } finally {
            Files.delete(file);
        }
    }

    /** Of five credits, three quote an invoice, one its customer, and one nothing. */
    private static Transfer transfer(int customer, int size, Iban iban) {
        int invoice = customer / 5 % OPEN_EACH;
        String text = switch (customer % 5) {
            case 0 -> "Beitrag Kunde K " + (100_000 + customer);
            case 1 -> "Beitrag";
            default -> "Rechnung RE " + (1_000_000 + invoice * size + customer) + " vom 15.01.2026, danke";
        };
        return new Transfer(
                LocalDate.now(ZoneOffset.UTC),
                2_000 + invoice * 100L,
                "Customer " + customer,
                iban,
                text,
                Transfer.Habit.INVOICE_NUMBER,
                null,
                List.of());
    }

    /** The rows are made in the database and with no triggers, so that no worker is still indexing them while the clock runs. */
    private void load(Sql sql, List<Iban> ibans) {
        String model = firm.api.post("/v1/payments", new NewPayment(1, "EUR")).id();
        String merchant = firm.merchant.account().value();
        String run = Long.toString(ThreadLocalRandom.current().nextLong(900_000_000_000L));
        sql.execute("SET session_replication_role = replica");
        sql.execute(CUSTOMERS, merchant, run, ibans.size());
        sql.execute(ACCOUNTS, merchant, run, ibans.stream().map(Iban::value).toArray(String[]::new));
        sql.execute(PAYMENTS, run, ibans.size(), OPEN_EACH, model);
        sql.execute(
                "VACUUM ANALYZE girolane_collections.payment, girolane_collections.customer, girolane_collections.known_account");
        sql.execute("CHECKPOINT");
    }
}
