package dev.girolane.collections.reconcile.suspense;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Workers;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** How much waits in the suspense of each of the operator's accounts, and for how long. What waits for a series needs nobody, and is left out. */
@Singleton
@Startup
final class SuspenseMetrics {
    private static final Statement OPEN = Statement.of("""
            SELECT account.id, account.mode, currency, count(open.id) AS entries, min(open.created_at) AS oldest,
                coalesce(sum(abs(amount_open)), 0)::bigint AS amount
            FROM collection_account account LEFT JOIN unmatched_entry open
                ON open.mode = account.mode AND open.status = 'open' AND collection_account_id = account.id AND series_id IS NULL
            WHERE account.account_id IS NULL GROUP BY account.id""");

    private record Open(Tags tags, long entries, long amount, long ageSeconds) {}

    SuspenseMetrics(Database database, Workers workers, MeterRegistry metrics, Clock clock) {
        Map<MultiGauge, Function<Open, Long>> gauges = Map.of(
                MultiGauge.builder("girolane.suspense.entries").register(metrics), Open::entries,
                MultiGauge.builder("girolane.suspense.amount").register(metrics), Open::amount,
                MultiGauge.builder("girolane.suspense.age.seconds").register(metrics), Open::ageSeconds);
        workers.add(
                "the suspense gauges",
                Duration.ofSeconds(15),
                () -> database.list(OPEN, row -> read(row, clock.instant()))
                        .invoke(all -> gauges.forEach((gauge, value) -> show(gauge, all, value)))
                        .replaceWith(false));
    }

    private static void show(MultiGauge gauge, List<Open> all, Function<Open, Long> value) {
        gauge.register(
                all.stream()
                        .map(open -> MultiGauge.Row.of(open.tags(), value.apply(open)))
                        .toList(),
                true);
    }

    private static Open read(Row row, Instant now) {
        return new Open(
                Tags.of("account", row.text("id"), "mode", row.text("mode"), "currency", row.text("currency")),
                row.number("entries"),
                row.number("amount"),
                Duration.between(requireNonNullElse(row.optionalInstant("oldest"), now), now)
                        .toSeconds());
    }
}
