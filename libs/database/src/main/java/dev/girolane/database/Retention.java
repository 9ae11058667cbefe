package dev.girolane.database;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Deletes rows that have been kept for long enough, a few at a time. */
@Singleton
public final class Retention {
    private static final int BATCH = 5_000;

    private final Workers workers;
    private final Database database;
    private final Clock clock;
    private final List<Worker> sweepers = new CopyOnWriteArrayList<>();

    Retention(Workers workers, Database database, Clock clock) {
        this.workers = workers;
        this.database = database;
        this.clock = clock;
    }

    /** The table needs an index on the column. */
    public Worker keep(String table, String timeColumn, Duration period) {
        String sql =
                "DELETE FROM %1$s WHERE ctid = ANY (ARRAY(SELECT ctid FROM %1$s WHERE %2$s < ? LIMIT %3$d FOR UPDATE SKIP LOCKED))"
                        .formatted(table, timeColumn, BATCH);
        Worker sweeper = workers.add(
                "retention of " + table,
                Duration.ofMinutes(10),
                () -> database.execute(Statement.of(sql, clock.instant().minus(period)))
                        .map(deleted -> deleted == BATCH));
        sweepers.add(sweeper);
        return sweeper;
    }

    /** Looks at every table now, rather than within ten minutes. */
    public void sweep() {
        sweepers.forEach(Worker::wake);
    }
}
