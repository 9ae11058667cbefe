package dev.girolane.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** Imports one statement in which every entry pays a payment, and times it until the last is settled. It then withdraws the import. */
public final class StatementBench {

    /** One that the launcher has no account in, so that the benchmark's own can be the default. */
    private static final String CURRENCY = "BAM";

    private static final int AT_ONCE = 10_000;
    private static final String CAMT_ENTRY = """
            <Ntry><Amt Ccy="BAM">%1$s</Amt><CdtDbtInd>CRDT</CdtDbtInd><Sts>BOOK</Sts><BookgDt><Dt>%2$s</Dt></BookgDt><AcctSvcrRef>B%3$d</AcctSvcrRef>\
            <NtryDtls><TxDtls><RltdPties><Dbtr><Nm>Payer %3$d</Nm></Dbtr><DbtrAcct><Id><IBAN>DE89370400440532013000</IBAN></Id></DbtrAcct></RltdPties>\
            <RmtInf><Ustrd>Order %4$s</Ustrd></RmtInf></TxDtls></NtryDtls></Ntry>
            """;
    private static final String CSV_ENTRY = "%2$s;%1$s;Payer %3$d;DE89370400440532013000;Order %4$s\n";
    private static final String COPY = """
                INSERT INTO girolane_collections.payment (id, account_id, mode, amount, currency, transfer_reference, collection_account_id, expires_at, created_at, details)
                SELECT own.id, account_id, mode, own.amount, currency, own.reference, collection_account_id, expires_at, created_at, details
                FROM girolane_collections.payment, unnest(?::text[], ?::text[], ?::bigint[]) AS own (id, reference, amount) WHERE payment.id = ?""";

    private final Target merchant;
    private final Api operator;
    private final PrintStream out;
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);
    private final Iban iban = Iban.of(
            new Country("DE"), "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L)));

    public StatementBench(Target merchant, String operatorKey, PrintStream out) {
        this.merchant = merchant;
        this.operator = new Api(merchant.baseUrl(), operatorKey);
        this.out = out;
    }

    /** As camt.053 up to 100,000 entries, and as CSV above that. Answers whether every payment settled, and was open again afterwards. */
    public boolean run(int entries) throws IOException, InterruptedException {
        String account = operator.post(
                        "/v1/collection-accounts",
                        Map.of("iban", iban, "currency", CURRENCY, "holder", "Benchmark", "feed", "files"))
                .id();
        operator.patch("/v1/collection-accounts/" + account, Map.of("default", true))
                .id();
        String model = merchant.api()
                .post("/v1/payments", Map.of("amount", 1, "currency", CURRENCY))
                .id();
        Path file = Files.createTempFile("girolane-bench", null);
        try (Sql sql = new Sql(merchant.database())) {
            prepare(sql, model, file, entries);
            out.printf(
                    Locale.ROOT,
                    "Importing %,d entries (%,d MiB) for as many pending payments.%n",
                    entries,
                    Files.size(file) >> 20);
            long start = System.nanoTime();
            String statement =
                    operator.upload("/v1/statements?iban=" + iban, file).id();
            out.printf(Locale.ROOT, "Imported            %6.1f s%n", (System.nanoTime() - start) / 1e9);
            long settled = awaitPosted(sql, account, entries, "settled");
            out.printf(
                    Locale.ROOT,
                    "Matched and posted  %6.1f s in all; %,d payments settled%n",
                    (System.nanoTime() - start) / 1e9,
                    settled);

            start = System.nanoTime();
            operator.deleteSlowly("/v1/statements/" + statement).as(JsonNode.class);
            out.printf(Locale.ROOT, "Withdrawn           %6.1f s%n", (System.nanoTime() - start) / 1e9);
            long open = awaitPosted(sql, account, 2L * entries, "pending") - 1;
            out.printf(
                    Locale.ROOT,
                    "Out of the books    %6.1f s in all; %,d payments open again%n",
                    (System.nanoTime() - start) / 1e9,
                    open);
            return settled == entries && open == entries;
        } finally {
            Files.delete(file);
        }
    }

    /** Answers how many of the account's payments then have that status. The one that the others are copies of stays pending. */
    private static long awaitPosted(Sql sql, String account, long sequence, String status) throws InterruptedException {
        while (sql.count("SELECT posted_through FROM girolane_collections.collection_account WHERE id = ?", account)
                < sequence) {
            Thread.sleep(250);
        }
        return sql.count(
                "SELECT count(*) FROM girolane_collections.payment WHERE collection_account_id = ? AND status = ?",
                account,
                status);
    }

    /** The payments are copies of one, made in the database, because creating them is not what is measured. */
    private void prepare(Sql sql, String model, Path file, int entries) throws IOException {
        boolean camt = entries <= 100_000;
        try (BufferedWriter statement = Files.newBufferedWriter(file)) {
            statement.write(
                    camt ? "<Document><BkToCstmrStmt><Stmt>\n" : "Date;Amount;Name;Counterparty IBAN;Reference\n");
            for (int first = 0; first < entries; first += AT_ONCE) {
                int size = Math.min(AT_ONCE, entries - first);
                String[] references = PaymentLoader.references(size);
                long[] amounts =
                        ThreadLocalRandom.current().longs(size, 100, 20_000).toArray();
                String[] ids = Stream.generate(
                                () -> PaymentId.next(Instant.now()).value())
                        .limit(size)
                        .toArray(String[]::new);
                sql.execute(COPY, ids, references, amounts, model);
                for (int i = 0; i < size; i++) {
                    statement.write(String.format(
                            Locale.ROOT,
                            camt ? CAMT_ENTRY : CSV_ENTRY,
                            BigDecimal.valueOf(amounts[i], 2),
                            today,
                            first + i,
                            references[i]));
                }
            }
            statement.write(camt ? "</Stmt></BkToCstmrStmt></Document>\n" : "");
            sql.execute("ANALYZE girolane_collections.payment");
        }
    }
}
