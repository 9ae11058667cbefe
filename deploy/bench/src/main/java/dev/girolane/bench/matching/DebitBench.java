package dev.girolane.bench.matching;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.bench.Api;
import dev.girolane.bench.Sql;
import dev.girolane.bench.Target;
import dev.girolane.money.Iban;
import java.io.IOException;
import java.io.PrintStream;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** Times the gathering of many members' direct debits into one file, and the posting of the one credit that the bank books for them. */
public final class DebitBench {
    private static final long FEE = 1_250;

    private static final String GIVEN =
            "(SELECT ?::text AS run, ?::text AS model) given, generate_series(1, ?::integer) n";

    private static final String CUSTOMERS = """
            INSERT INTO girolane_collections.customer (id, account_id, mode, name, name_key, created_at)
            SELECT 'cus_' || left(md5(run || n), 31), account_id, mode, 'Member ' || n, n || ' member', now()
            FROM girolane_collections.payment, %s WHERE id = model""".formatted(GIVEN);

    private static final String MANDATES = """
            INSERT INTO girolane_collections.mandate (id, account_id, mode, version, customer_id, collection_account_id, scheme, one_off, status,
                                                      reference, notice_days, debtor, imported, signed_on, created_at)
            SELECT 'mdt_' || left(md5(run || n), 31), account_id, mode, 1, 'cus_' || left(md5(run || n), 31), collection_account_id, scheme, one_off,
                   status, 'M-' || n, notice_days, json_build_object('holder', 'Member ' || n, 'iban', iban),
                   (imported::jsonb || jsonb_build_object('reference', 'M-' || n, 'iban', iban))::json, signed_on, created_at
            FROM girolane_collections.mandate, (SELECT ?::text AS run) given, unnest(?::text[]) WITH ORDINALITY AS own (iban, n) WHERE id = ?""";

    private static final String PAYMENTS = """
            INSERT INTO girolane_collections.payment (id, account_id, mode, amount, currency, reference, transfer_reference, collection_account_id,
                                                      expires_at, created_at, details, customer_id, due_date)
            SELECT left(id, 15) || lpad(n::text, 20, '0'), account_id, mode, amount, currency, 'Fee ' || n,
                   'RF' || lpad((98 - (body || '271500')::numeric %% 97)::text, 2, '0') || body, collection_account_id, expires_at, created_at,
                   jsonb_set(details::jsonb, '{debit,mandate}', to_jsonb('mdt_' || left(md5(run || n), 31)))::json, 'cus_' || left(md5(run || n), 31), due_date
            FROM girolane_collections.payment, %s, LATERAL (SELECT lpad((run::bigint + n)::text, 12, '0') AS body) reference WHERE id = model""".formatted(GIVEN);

    private static final String DEBITS = """
            INSERT INTO girolane_collections.debit (payment_id, number, account_id, mode, collection_account_id, mandate_id, scheme, status, day, amount)
            SELECT left(payment_id, 15) || lpad(n::text, 20, '0'), 1, account_id, mode, collection_account_id, 'mdt_' || left(md5(run || n), 31),
                   scheme, status, day, amount
            FROM girolane_collections.debit, %s WHERE payment_id = model""".formatted(GIVEN);

    private final Firm firm;
    private final PrintStream out;

    private record NewCustomer(String name) {}

    private record NewMandate(
            String customerId, String scheme, Iban iban, String holder, LocalDate signedOn, int noticeDays) {}

    private record NewPayment(long amount, String currency, String mandateId) {}

    private record NewBatch(String collectionAccountId, LocalDate until) {}

    public DebitBench(Target merchant, PrintStream out) {
        this.firm = new Firm(merchant);
        this.out = out;
    }

    /** Answers whether each debit is in the file once, and settled. */
    public boolean run(int size) throws InterruptedException, IOException {
        try (Sql sql = new Sql(firm.merchant.database())) {
            load(sql, size);
            out.printf(Locale.ROOT, "Collecting %,d direct debits.%n", size);
            long start = System.nanoTime();
            String batch = gather();
            long written = debitsInFile(batch);
            out.printf(
                    Locale.ROOT,
                    "Gathered, written and downloaded  %6.1f s; %,d debits%n",
                    (System.nanoTime() - start) / 1e9,
                    written);

            start = System.nanoTime();
            Transfer sum = new Transfer(
                    LocalDate.now(ZoneOffset.UTC),
                    FEE * size,
                    "Sammler",
                    firm.iban,
                    "SEPA-Lastschrift " + batch.replace('_', '-'),
                    Transfer.Habit.INVOICE_NUMBER,
                    null,
                    List.of());
            firm.upload(StatementFormat.CAMT.write(firm.iban, List.of(sum), new LongSummaryStatistics()));
            firm.awaitPosted(sql, 1);
            while (sql.count(
                            "SELECT count(*) FROM girolane_collections.job WHERE kind = 'share-debit-sums' AND subject = ?",
                            firm.account)
                    > 0) {
                Thread.sleep(200);
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            long settled = sql.count(
                    "SELECT count(*) FROM girolane_collections.payment WHERE collection_account_id = ? AND status = 'settled'",
                    firm.account);
            out.printf(
                    Locale.ROOT, "Their one credit posted           %6.1f s; %,d payments settled%n", seconds, settled);
            return written == size && settled == size;
        }
    }

    private String gather() throws InterruptedException {
        String batch = firm.api
                .post(
                        "/v1/debit-batches",
                        new NewBatch(firm.account, LocalDate.now(ZoneOffset.UTC).plusDays(30)))
                .id();
        // Reading a batch counts its debits, so it is not asked often.
        while (firm.api
                .get("/v1/debit-batches/" + batch)
                .as(JsonNode.class)
                .path("status")
                .asText()
                .equals("gathering")) {
            Thread.sleep(1_000);
        }
        return batch;
    }

    private long debitsInFile(String batch) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(
                        firm.merchant.baseUrl().resolve("/v1/debit-batches/" + batch + "/file"))
                .header("Authorization", "Bearer " + firm.merchant.key())
                .build();
        try (Stream<String> lines =
                Api.HTTP.send(request, HttpResponse.BodyHandlers.ofLines()).body()) {
            return lines.mapToLong(line -> line.split("<DrctDbtTxInf>", -1).length - 1)
                    .sum();
        }
    }

    /** One member is made through the API, and the others are copied from it in the database. */
    private void load(Sql sql, int size) {
        FirmYear dice = new FirmYear(System.nanoTime(), 0);
        String customer =
                firm.api.post("/v1/customers", new NewCustomer("Member 0")).id();
        String mandate = firm.api
                .post(
                        "/v1/mandates",
                        new NewMandate(
                                customer,
                                "core",
                                dice.iban(),
                                "Member 0",
                                LocalDate.now(ZoneOffset.UTC).minusYears(1),
                                1))
                .id();
        String model = firm.api
                .post("/v1/payments", new NewPayment(FEE, "EUR", mandate))
                .id();
        String run = Long.toString(ThreadLocalRandom.current().nextLong(900_000_000_000L));
        sql.execute("SET session_replication_role = replica");
        sql.execute(
                MANDATES,
                run,
                Stream.generate(dice::iban).limit(size - 1L).map(Iban::value).toArray(String[]::new),
                mandate);
        Stream.of(CUSTOMERS, PAYMENTS, DEBITS).forEach(copy -> sql.execute(copy, run, model, size - 1));
        sql.execute(
                "VACUUM ANALYZE girolane_collections.payment, girolane_collections.mandate, girolane_collections.debit");
        sql.execute("CHECKPOINT");
    }
}
