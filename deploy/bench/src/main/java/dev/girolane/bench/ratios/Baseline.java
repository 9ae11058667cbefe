package dev.girolane.bench.ratios;

import dev.girolane.bench.Sql;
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
    private static final Pattern VARIABLE = Pattern.compile("(?<![:\"]):(\\w+)");
    /** Nothing here follows the product's own tables, so that the baseline never gets slower because the product did. */
    private static final String TABLES = """
            DROP SCHEMA IF EXISTS girolane_bench CASCADE;
            CREATE SCHEMA girolane_bench;
            CREATE TABLE girolane_bench.payment (id bigint PRIMARY KEY, account text, amount bigint, currency text, created_at timestamptz);
            CREATE TABLE girolane_bench.event (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, payload text);
            CREATE TABLE girolane_bench.request (key text PRIMARY KEY, status integer)""";

    private static final String WRITE = """
            BEGIN;
            INSERT INTO girolane_bench.payment VALUES (:n::bigint, 'acct_bench', 4500, 'EUR', now());
            INSERT INTO girolane_bench.event (payload) VALUES ('{"type":"payment.created"}');
            INSERT INTO girolane_bench.request VALUES (:n::text, 201);
            COMMIT""";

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

    /** Three plain inserts in one transaction, into empty tables with only their primary keys. */
    double writes() throws IOException, InterruptedException, ExecutionException {
        try (Sql sql = new Sql(installation.database())) {
            sql.execute(TABLES);
            double rate = perSecond(WRITE, Long.MAX_VALUE / 2, Map.of());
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
}
