package dev.girolane.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Locale;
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
    public boolean run() throws InterruptedException, IOException {
        target.api().post("/v1/schedules", Json.read(SCHEDULE, JsonNode.class)).id();
        String account = target.account().value();
        Histogram micros = new Histogram(3);
        long refused = 0;
        try (Sql sql = new Sql(target.database())) {
            sql.execute(COPY, SCHEDULES, account);
            long start = System.nanoTime();
            long billed = 0;
            Duration taken = Duration.ZERO;
            while (billed < SCHEDULES && taken.compareTo(LIMIT) < 0) {
                refused += probe(micros);
                Thread.sleep(4_500);
                billed = sql.count(BILLED, account);
                taken = Duration.ofNanos(System.nanoTime() - start);
                out.printf(Locale.ROOT, "%4d s  %,7d billed%n", taken.toSeconds(), billed);
            }
            long payments = sql.count(PAYMENTS, account);
            sql.execute(STOP, account);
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

    /** Creates one payment after another for half a second, and answers how many were refused. */
    private long probe(Histogram micros) throws IOException {
        long refused = 0;
        try (HttpLoop http = new HttpLoop(target.baseUrl(), 1)) {
            long end = System.nanoTime() + Duration.ofMillis(500).toNanos();
            for (long start = System.nanoTime(); start - end < 0; start = System.nanoTime()) {
                if (http.statusOf(http.post("/v1/payments", target.key(), "{\"amount\":4500,\"currency\":\"EUR\"}"))
                        == 201) {
                    micros.recordValue((System.nanoTime() - start) / 1_000);
                } else {
                    refused++;
                }
            }
        }
        return refused;
    }
}
