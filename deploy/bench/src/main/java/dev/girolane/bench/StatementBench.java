package dev.girolane.bench;

import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.money.Country;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.servers.ServerException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** Imports one statement in which every entry pays a payment, and times it until the last is settled. */
public final class StatementBench {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    /** One that the launcher has no account in, so that the benchmark's own can be the default. */
    private static final String CURRENCY = "BAM";

    private static final int AT_ONCE = 10_000;
    private static final String CAMT_ENTRY = """
            <Ntry><Amt Ccy="BAM">%1$s</Amt><CdtDbtInd>CRDT</CdtDbtInd><Sts>BOOK</Sts><BookgDt><Dt>%2$s</Dt></BookgDt><AcctSvcrRef>B%3$d</AcctSvcrRef>\
            <NtryDtls><TxDtls><RltdPties><Dbtr><Nm>Payer %3$d</Nm></Dbtr><DbtrAcct><Id><IBAN>DE89370400440532013000</IBAN></Id></DbtrAcct></RltdPties>\
            <RmtInf><Ustrd>Order %4$s</Ustrd></RmtInf></TxDtls></NtryDtls></Ntry>
            """;
    private static final String CSV_ENTRY = "%2$s;%1$s;Payer %3$d;DE89370400440532013000;Order %4$s\n";

    private final Target merchant;
    private final String operatorKey;
    private final PrintStream out;
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);
    private final Iban iban = Iban.of(
            new Country("DE"), "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L)));

    record Created(String id) {}

    public StatementBench(Target merchant, String operatorKey, PrintStream out) {
        this.merchant = merchant;
        this.operatorKey = operatorKey;
        this.out = out;
    }

    /** As camt.053 up to 100,000 entries, and as CSV above that. Answers whether every payment settled. */
    public boolean run(int entries) throws IOException, InterruptedException, SQLException {
        String account = post(
                "POST",
                "/v1/collection-accounts",
                operatorKey,
                "{\"iban\":\"%s\",\"currency\":\"%s\",\"holder\":\"Benchmark\",\"feed\":\"files\"}"
                        .formatted(iban, CURRENCY));
        post("PATCH", "/v1/collection-accounts/" + account, operatorKey, "{\"default\":true}");
        String model = post("POST", "/v1/payments", merchant.key(), "{\"amount\":1,\"currency\":\"" + CURRENCY + "\"}");
        Path file = Files.createTempFile("girolane-bench", null);
        try (Connection database = merchant.database().connect()) {
            prepare(database, model, file, entries);
            out.printf(
                    Locale.ROOT,
                    "Importing %,d entries (%,d MiB) for as many pending payments.%n",
                    entries,
                    Files.size(file) >> 20);
            long start = System.nanoTime();
            send(request("/v1/statements?iban=" + iban, operatorKey).POST(HttpRequest.BodyPublishers.ofFile(file)));
            out.printf(Locale.ROOT, "Imported            %6.1f s%n", (System.nanoTime() - start) / 1e9);
            while (count(
                            database,
                            "SELECT posted_through FROM girolane_collections.collection_account WHERE id = ?",
                            account)
                    < entries) {
                Thread.sleep(250);
            }
            out.printf(Locale.ROOT, "Matched and posted  %6.1f s in all%n", (System.nanoTime() - start) / 1e9);
            long settled = count(
                    database,
                    "SELECT count(*) FROM girolane_collections.payment WHERE collection_account_id = ? AND status = 'settled'",
                    account);
            out.printf(Locale.ROOT, "%,d payments settled.%n", settled);
            return settled == entries;
        } finally {
            Files.delete(file);
        }
    }

    /** The payments are copies of one, made in the database, because creating them is not what is measured. */
    private void prepare(Connection database, String model, Path file, int entries) throws SQLException, IOException {
        boolean camt = entries <= 100_000;
        try (BufferedWriter statement = Files.newBufferedWriter(file);
                Statement sql = database.createStatement();
                PreparedStatement copy = database.prepareStatement("""
                INSERT INTO girolane_collections.payment (id, account_id, mode, amount, currency, transfer_reference, collection_account_id, expires_at, created_at, details)
                SELECT own.id, account_id, mode, own.amount, currency, own.reference, collection_account_id, expires_at, created_at, details
                FROM girolane_collections.payment, unnest(?::text[], ?::text[], ?::bigint[]) AS own (id, reference, amount) WHERE payment.id = ?""")) {
            statement.write(
                    camt ? "<Document><BkToCstmrStmt><Stmt>\n" : "Date;Amount;Name;Counterparty IBAN;Reference\n");
            for (int first = 0; first < entries; first += AT_ONCE) {
                int size = Math.min(AT_ONCE, entries - first);
                String[] references = Stream.generate(() -> CreditorReference.random(ThreadLocalRandom.current())
                                .value())
                        .limit(size)
                        .toArray(String[]::new);
                long[] amounts =
                        ThreadLocalRandom.current().longs(size, 100, 20_000).toArray();
                copy.setObject(
                        1,
                        Stream.generate(() -> PaymentId.next(Instant.now()).value())
                                .limit(size)
                                .toArray(String[]::new));
                copy.setObject(2, references);
                copy.setObject(3, amounts);
                copy.setString(4, model);
                copy.execute();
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

    private String post(String method, String path, String key, String json) throws IOException, InterruptedException {
        return Json.read(
                        send(request(path, key)
                                .header("Content-Type", "application/json")
                                .method(method, HttpRequest.BodyPublishers.ofString(json))),
                        Created.class)
                .id();
    }

    private HttpRequest.Builder request(String path, String key) {
        return HttpRequest.newBuilder(merchant.baseUrl().resolve(path)).header("Authorization", "Bearer " + key);
    }

    private static String send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> answer = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() / 100 != 2) {
            throw new ServerException(answer.uri() + " answered " + answer.statusCode() + ": " + answer.body());
        }
        return answer.body();
    }

    private static long count(Connection database, String query, String parameter) throws SQLException {
        try (PreparedStatement select = database.prepareStatement(query)) {
            select.setString(1, parameter);
            try (ResultSet row = select.executeQuery()) {
                row.next();
                return row.getLong(1);
            }
        }
    }
}
