package dev.girolane.bench;

import dev.girolane.events.id.AccountId;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.PostgresPrograms;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;

/** Payments created a second through the gateway, each with an idempotency key, while their events go on to Kafka. */
public final class CreationBench {
    private static final String PAYMENT = """
            {"amount":4500,"currency":"EUR","reference":"bench","description":"A benchmark's payment"}""";

    private final Target target;
    private final PrintStream out;

    /** @param key a sandbox key of an account whose rate limit is out of the way */
    public record Target(URI baseUrl, AccountId account, String key, DatabaseUrl database) {}

    public CreationBench(Target target, PrintStream out) {
        this.target = target;
        this.out = out;
    }

    /** Answers whether every request succeeded. */
    public boolean run(int connections, Duration warmUp, Duration length)
            throws InterruptedException, ExecutionException, SQLException, IOException {
        Load load = new Load(target.baseUrl().resolve("/v1/payments"), target.key(), PAYMENT);
        out.printf(
                "Warming up for %d s, then measuring for %d s, with %d connections on %d processors.%n",
                warmUp.toSeconds(),
                length.toSeconds(),
                connections,
                Runtime.getRuntime().availableProcessors());
        load.run(connections, warmUp);
        long commitsBefore = commits();
        Load.Result result = load.run(connections, length);
        long commits = commits() - commitsBefore;
        out.printf(
                Locale.ROOT,
                "Girolane  %,7.0f payments a second  (p50 %.1f ms, p99 %.1f ms, %d refused)%n",
                result.perSecond(),
                result.micros().getValueAtPercentile(50) / 1000.0,
                result.micros().getValueAtPercentile(99) / 1000.0,
                result.refused());
        out.printf(
                Locale.ROOT,
                "          %7.2f transactions for each payment, all background work included%n",
                (double) commits / result.micros().getTotalCount());
        out.printf(
                Locale.ROOT,
                "          %,7d events still waiting for Kafka%n",
                count("SELECT count(*) FROM girolane_collections.outbox"));
        compare(result.perSecond(), connections, length);
        return result.refused() == 0;
    }

    private void compare(double payments, int connections, Duration length) throws SQLException, IOException {
        Optional<Path> program = PostgresPrograms.installed().stream()
                .map(programs -> programs.bin().resolve("pgbench"))
                .filter(Files::isExecutable)
                .findFirst()
                .or(() -> Programs.onPath("pgbench"));
        if (program.isEmpty()) {
            out.println("pgbench is not installed, so there is nothing to compare with. It comes with Postgres.");
            return;
        }
        double limit = new Pgbench(program.get(), target.database()).run(target.account(), connections, length);
        out.printf(Locale.ROOT, "pgbench   %,7.0f of the same writes a second%n", limit);
        out.printf(Locale.ROOT, "Girolane reaches %.0f%% of pgbench.%n", 100 * payments / limit);
    }

    private long commits() throws SQLException {
        return count("SELECT xact_commit FROM pg_stat_database WHERE datname = current_database()");
    }

    private long count(String query) throws SQLException {
        try (Connection connection = target.database().connect();
                Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery(query)) {
            row.next();
            return row.getLong(1);
        }
    }
}
