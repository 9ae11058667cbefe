package dev.girolane.messaging;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Database;
import dev.girolane.database.GroupCommits;
import dev.girolane.database.Statement;
import dev.girolane.database.Worker;
import dev.girolane.database.Workers;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Makes the queues of durable jobs, one for each kind, and looks for due jobs on behalf of all of them. */
@Singleton
public final class Jobs {
    private static final String DUE_KINDS = """
            SELECT asked FROM unnest(?::text[]) asked
            WHERE (SELECT run_at FROM job WHERE kind = asked AND unfinished < %d ORDER BY run_at LIMIT 1) <= ?""".formatted(JobQueue.MOST_UNFINISHED);

    private final Map<String, JobQueue> queues = new ConcurrentHashMap<>();
    private final Worker lookout;
    private final Database database;
    private final GroupCommits groups;
    private final Workers workers;
    private final Clock clock;

    Jobs(Database database, GroupCommits groups, Workers workers, Clock clock) {
        this.groups = groups;
        this.database = database;
        this.workers = workers;
        this.clock = clock;
        this.lookout = workers.add("the search for due jobs", Duration.ofSeconds(1), this::wakeThoseDue);
    }

    /**
     * The bean that calls this must be {@code @Startup}.
     *
     * @param kind stored with each job, so it never changes
     * @param lease longer than a run can take; a crashed replica's jobs run again after it
     */
    public JobQueue queue(String kind, Duration lease, Job.Handler handler) {
        JobQueue queue = queue(kind, lease);
        queue.runWith(handler);
        return queue;
    }

    /** For a queue whose handler needs the beans that schedule its jobs. Nothing runs until {@link JobQueue#runWith} is called. */
    public JobQueue queue(String kind, Duration lease) {
        JobQueue queue = new JobQueue(kind, lease, database, groups, workers, clock);
        queues.put(kind, queue);
        return queue;
    }

    private Uni<Boolean> wakeThoseDue() {
        return database.list(
                        Statement.of(DUE_KINDS, queues.keySet().toArray(String[]::new), clock.instant()),
                        row -> requireNonNull(queues.get(row.text("asked"))))
                .invoke(due -> {
                    due.forEach(queue -> queue.scheduled(Duration.ZERO));
                    if (!due.isEmpty()) {
                        lookout.wakeAfter(Duration.ofSeconds(1));
                    }
                })
                .replaceWith(false);
    }
}
