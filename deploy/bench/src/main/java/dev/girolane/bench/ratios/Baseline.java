package dev.girolane.bench.ratios;

import dev.girolane.bench.Sql;
import dev.girolane.model.CloudEventBuilder;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.id.EventId;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.servers.PostgresPrograms;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** The database by itself, driven by pgbench, or by plain JDBC where there is none. */
final class Baseline {
    private static final Pattern RATE = Pattern.compile("tps = ([0-9.]+)");
    private static final Pattern VARIABLE = Pattern.compile("(?<!:):(\\w+)");
    private static final List<String> TABLES = List.of("payment", "outbox", "idempotency_key");
    private static final String WRITE = """
            WITH id AS (SELECT 'pay_' || (extract(epoch FROM now()) * 1000000)::bigint || left(:n::text, 15) AS id),
            p AS (INSERT INTO girolane_bench.payment (id, account_id, mode, amount, currency, reference, transfer_reference,
                      collection_account_id, expires_at, created_at, details)
                  SELECT id, :account, 'sandbox', 4500, 'EUR', 'bench', 'RF' || :n::text, :collection, now() + interval '7 days', now(), :details::json FROM id),
            o AS (INSERT INTO girolane_bench.outbox (topic, key, payload, created_at) SELECT 'girolane.sandbox.payments.v1', id, :event, now() FROM id)
            INSERT INTO girolane_bench.idempotency_key (account_id, mode, key, fingerprint, status, body, created_at)
            VALUES (:account, 'sandbox', md5(:n::text), :fingerprint, 201, :answer, now())""";

    private final Installation installation;
    private final int connections;
    private final Duration length;
    private final Optional<Path> pgbench = PostgresPrograms.installed().stream()
            .map(programs -> programs.bin().resolve("pgbench"))
            .filter(Files::isExecutable)
            .findFirst()
            .or(() -> Programs.onPath("pgbench"));

    Baseline(Installation installation, int connections, Duration length) {
        this.installation = installation;
        this.connections = connections;
        this.length = length;
    }

    String driver() {
        return pgbench.isPresent() ? "pgbench" : "JDBC";
    }

    /** The three rows that creating a payment writes, in one statement, into empty tables with the same indexes. */
    double writes() throws IOException, InterruptedException, ExecutionException {
        try (Sql sql = new Sql(installation.database())) {
            sql.execute("DROP SCHEMA IF EXISTS girolane_bench CASCADE; CREATE SCHEMA girolane_bench");
            for (String table : TABLES) {
                sql.execute("CREATE TABLE girolane_bench.%1$s (LIKE girolane_collections.%1$s INCLUDING ALL)"
                        .formatted(table));
            }
            double rate = perSecond(WRITE, Long.MAX_VALUE / 2, likeAPayment(sql));
            sql.execute("DROP SCHEMA girolane_bench CASCADE");
            return rate;
        }
    }

    double reads(StoredPayments stock) throws IOException, InterruptedException, ExecutionException {
        String id = StoredPayments.ID_OF_N.formatted(
                "(:n::bigint * " + installation.merchants().size() + ")");
        return perSecond(
                "SELECT * FROM girolane_collections.payment WHERE account_id = :account AND mode = 'sandbox' AND id = "
                        + id,
                stock.share(),
                Map.of("account", installation.accounts()[0]));
    }

    /** @param bound of the random number {@code :n} */
    private double perSecond(String statement, long bound, Map<String, String> variables)
            throws IOException, InterruptedException, ExecutionException {
        return pgbench.isPresent() ? byPgbench(statement, bound, variables) : byJdbc(statement, bound, variables);
    }

    private double byPgbench(String statement, long bound, Map<String, String> variables) throws IOException {
        Path script = Files.writeString(
                Files.createTempFile("girolane-bench", ".sql"),
                "\\set n random(0, " + (bound - 1) + ")\n" + statement + ";\n");
        try {
            List<String> command = new ArrayList<>(List.of(
                    pgbench.orElseThrow().toString(),
                    "--no-vacuum",
                    "--protocol=prepared",
                    "--jobs=2",
                    "--client=" + connections,
                    "--time=" + length.toSeconds(),
                    "--file=" + script));
            variables.forEach((name, value) -> command.add("--define=" + name + "=" + value));
            command.add(installation.database().uri().toString());
            return Double.parseDouble(RATE.matcher(Programs.run(command))
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1));
        } finally {
            Files.delete(script);
        }
    }

    private double byJdbc(String statement, long bound, Map<String, String> variables)
            throws InterruptedException, ExecutionException {
        List<String> names = VARIABLE.matcher(statement)
                .results()
                .map(found -> found.group(1))
                .toList();
        Callable<Long> client = () -> {
            try (Connection connection = installation.database().connect();
                    PreparedStatement prepared = connection.prepareStatement(
                            VARIABLE.matcher(statement).replaceAll("?"))) {
                long count = 0;
                for (long end = System.nanoTime() + length.toNanos(); System.nanoTime() - end < 0; count++) {
                    String n = Long.toString(ThreadLocalRandom.current().nextLong(bound));
                    for (int i = 0; i < names.size(); i++) {
                        prepared.setString(i + 1, variables.getOrDefault(names.get(i), n));
                    }
                    prepared.execute();
                }
                return count;
            }
        };
        ExecutorService threads = Executors.newFixedThreadPool(connections);
        try {
            double total = 0;
            for (Future<Long> count : threads.invokeAll(Collections.nCopies(connections, client))) {
                total += count.get();
            }
            return total / length.toSeconds();
        } finally {
            threads.shutdownNow();
        }
    }

    private Map<String, String> likeAPayment(Sql sql) {
        List<String> row = sql.row("""
                SELECT details::text, collection_account_id, fingerprint, body
                FROM girolane_collections.payment JOIN girolane_collections.idempotency_key USING (account_id)
                WHERE account_id = ? LIMIT 1""", installation.accounts()[0]);
        PaymentView payment = Json.read(row.get(3), PaymentView.class);
        String event = Json.write(CloudEventBuilder.<Record>cloudEvent()
                .specversion("1.0")
                .id(EventId.next(payment.createdAt()))
                .source("/girolane/collections")
                .type("payment.created")
                .subject(payment.id().value())
                .time(payment.createdAt())
                .datacontenttype("application/json")
                .mode(Mode.SANDBOX)
                .traceparent(TraceParent.start())
                .data(payment)
                .accountid(payment.accountId())
                .build());
        return Map.of(
                "account",
                payment.accountId().value(),
                "details",
                row.get(0),
                "collection",
                row.get(1),
                "fingerprint",
                row.get(2),
                "answer",
                row.get(3),
                "event",
                event);
    }
}
