package dev.girolane.messaging;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Workers;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** How long the oldest event has waited for Kafka: the figure that shows a relay falling behind. */
@Singleton
@Startup
final class OutboxMetrics {
    private final AtomicLong ageSeconds = new AtomicLong();

    OutboxMetrics(Database database, Workers workers, Clock clock, MeterRegistry metrics) {
        metrics.gauge("girolane.outbox.age.seconds", ageSeconds);
        Statement oldest = Statement.of("SELECT created_at FROM outbox ORDER BY id LIMIT 1");
        workers.add(
                "the outbox gauge",
                Duration.ofSeconds(5),
                () -> database.first(oldest, row -> Duration.between(row.instant("created_at"), clock.instant()))
                        .invoke(age -> ageSeconds.set(age.orElse(Duration.ZERO).toSeconds()))
                        .replaceWith(false));
    }
}
