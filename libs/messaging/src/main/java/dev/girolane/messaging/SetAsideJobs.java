package dev.girolane.messaging;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Workers;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Shows the jobs that are no longer run because they seem to take the process down, and lets the operator have them tried again. */
@Singleton
@Startup
final class SetAsideJobs {
    private static final Logger LOG = Logger.getLogger(SetAsideJobs.class);
    private static final String SET_ASIDE = " WHERE unfinished >= " + JobQueue.MOST_UNFINISHED + " AND run_at <= ?";

    private final Database database;
    private final Clock clock;
    private final AtomicInteger count = new AtomicInteger();
    private final AtomicBoolean retry;

    SetAsideJobs(
            Database database,
            Workers workers,
            Clock clock,
            MeterRegistry metrics,
            @ConfigProperty(name = "girolane.retry-set-aside", defaultValue = "false") boolean retry) {
        this.database = database;
        this.clock = clock;
        this.retry = new AtomicBoolean(retry);
        metrics.gauge("girolane.jobs.set.aside", count);
        workers.add(
                "the gauge of jobs that are set aside",
                Duration.ofMinutes(1),
                () -> releaseOnce().chain(this::show).replaceWith(false));
    }

    /** Each gets one more run, so a job that is still deadly costs one restart for each start with the setting. */
    private Uni<?> releaseOnce() {
        return !retry.get()
                ? Steps.done()
                : database.execute(Statement.of(
                                "UPDATE job SET unfinished = ?" + SET_ASIDE,
                                JobQueue.MOST_UNFINISHED - 1,
                                clock.instant()))
                        .invoke(() -> retry.set(false));
    }

    private Uni<?> show() {
        return database.list(
                        Statement.of(
                                "SELECT kind || ' of ' || subject AS name FROM job" + SET_ASIDE + " LIMIT 1000",
                                clock.instant()),
                        row -> row.text("name"))
                .invoke(names -> {
                    if (count.getAndSet(names.size()) < names.size()) {
                        LOG.errorf("These jobs never came to an end, and are set aside: %s", names);
                    }
                });
    }
}
