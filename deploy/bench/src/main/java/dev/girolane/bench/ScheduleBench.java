package dev.girolane.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import org.HdrHistogram.Histogram;

/** How long 100,000 schedules that are due at once take to bill, and how the payments API answers meanwhile. */
public final class ScheduleBench {
    private static final int SCHEDULES = 100_000;
    private static final Duration LIMIT = Duration.ofMinutes(10);
    private static final String SCHEDULE = """
            {"amount":9900,"currency":"EUR","customer":{"name":"A customer","email":"customer@shop.example"},
             "recurrence":{"unit":"month"},"total_cycles":2,"reminder_days":[]}""";
    // Copies of one real schedule, because making them is not what is measured.
    private static final String COPY = """
            INSERT INTO girolane_recurring_scheduler.schedule (id, number, account_id, mode, token_hash, sealed_token, created_at, status, bill_at, terms, place, state)
            SELECT left(id, 29) || lpad(n::text, 6, '0'), nextval('girolane_recurring_scheduler.schedule_number'), account_id, mode, token_hash || n,
                   sealed_token, created_at, status, now(), terms, place, state
            FROM girolane_recurring_scheduler.schedule, generate_series(1, ?) n WHERE account_id = ?""";
    private static final String BILLED = """
            SELECT count(*) FROM girolane_recurring_scheduler.cycle
            WHERE status <> 'pending' AND schedule_id IN (SELECT id FROM girolane_recurring_scheduler.schedule WHERE account_id = ?)""";
    private static final String PAYMENTS =
            "SELECT count(*) FROM girolane_collections.payment WHERE account_id = ? AND reference IS NOT NULL";
    private static final String STOP =
            "UPDATE girolane_recurring_scheduler.schedule SET bill_at = NULL WHERE account_id = ?";

    private final Target target;
    private final PrintStream out;

    public ScheduleBench(Target target, PrintStream out) {
        this.target = target;
        this.out = out;
    }

    /** Answers whether each was billed once and in time, with no payment refused. */
    public boolean run() throws InterruptedException, ExecutionException, SQLException, IOException {
        createOne();
        ConcurrentRequests probe = new ConcurrentRequests(
                target.baseUrl().resolve("/v1/payments"), target.key(), "{\"amount\":4500,\"currency\":\"EUR\"}");
        Histogram micros = new Histogram(3);
        long refused = 0;
        try (Connection connection = target.database().connect()) {
            try (PreparedStatement copy = connection.prepareStatement(COPY)) {
                copy.setInt(1, SCHEDULES);
                copy.setString(2, target.account().value());
                copy.executeUpdate();
            }
            long start = System.nanoTime();
            long billed = 0;
            Duration taken = Duration.ZERO;
            while (billed < SCHEDULES && taken.compareTo(LIMIT) < 0) {
                ConcurrentRequests.Result sample = probe.run(1, Duration.ofMillis(500));
                micros.add(sample.micros());
                refused += sample.refused();
                Thread.sleep(4_500);
                billed = count(connection, BILLED);
                taken = Duration.ofNanos(System.nanoTime() - start);
                out.printf(Locale.ROOT, "%4d s  %,7d billed%n", taken.toSeconds(), billed);
            }
            long payments = count(connection, PAYMENTS);
            try (PreparedStatement stop = connection.prepareStatement(STOP)) {
                stop.setString(1, target.account().value());
                stop.executeUpdate();
            }
            out.printf(
                    Locale.ROOT,
                    "%,d schedules billed in %d s, with %,d payments.%n",
                    billed,
                    taken.toSeconds(),
                    payments);
            out.printf(
                    Locale.ROOT,
                    "Meanwhile POST /v1/payments: %,d answered (p50 %.1f ms, p99 %.1f ms), %d refused.%n",
                    micros.getTotalCount(),
                    micros.getValueAtPercentile(50) / 1000.0,
                    micros.getValueAtPercentile(99) / 1000.0,
                    refused);
            return billed == SCHEDULES && payments == SCHEDULES && refused == 0;
        }
    }

    private void createOne() throws IOException, InterruptedException {
        HttpResponse<String> answer = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(
                        HttpRequest.newBuilder(target.baseUrl().resolve("/v1/schedules"))
                                .header("Authorization", "Bearer " + target.key())
                                .header("Content-Type", "application/json")
                                .POST(HttpRequest.BodyPublishers.ofString(SCHEDULE))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() != 201) {
            throw new IOException("the schedule was refused: " + answer.body());
        }
    }

    private long count(Connection connection, String query) throws SQLException {
        try (PreparedStatement select = connection.prepareStatement(query)) {
            select.setString(1, target.account().value());
            try (ResultSet row = select.executeQuery()) {
                row.next();
                return row.getLong(1);
            }
        }
    }
}
