package dev.girolane.webhooks.dispatch;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Workers;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** How many deliveries wait, and how late the latest is. Those of a paused endpoint wait on purpose, and are never late. */
@Singleton
@Startup
final class BacklogMetrics {
    // Counting stops at a size that is alarming anyway, so that it does not add to the trouble.
    private static final Statement WAITING = Statement.of("""
            SELECT count(*) AS waiting, min(next_attempt_at) FILTER (
                WHERE split_part(lane, '/', 1) NOT IN (SELECT id FROM endpoint WHERE status = 'paused')) AS earliest
            FROM (SELECT lane, next_attempt_at FROM delivery WHERE next_attempt_at IS NOT NULL LIMIT 100000) pending""");

    private final AtomicLong waiting = new AtomicLong();
    private final AtomicLong overdueSeconds = new AtomicLong();

    private record Backlog(long waiting, @Nullable Instant earliest) {}

    BacklogMetrics(Database database, Workers workers, MeterRegistry metrics, Clock clock) {
        metrics.gauge("girolane.delivery.backlog", waiting);
        metrics.gauge("girolane.delivery.overdue.seconds", overdueSeconds);
        workers.add(
                "the backlog gauges",
                Duration.ofSeconds(15),
                () -> database.one(WAITING, row -> new Backlog(row.number("waiting"), row.optionalInstant("earliest")))
                        .invoke(backlog -> show(backlog, clock.instant()))
                        .replaceWith(false));
    }

    private void show(Backlog backlog, Instant now) {
        waiting.set(backlog.waiting());
        overdueSeconds.set(Math.max(
                0,
                Duration.between(requireNonNullElse(backlog.earliest(), now), now)
                        .toSeconds()));
    }
}
