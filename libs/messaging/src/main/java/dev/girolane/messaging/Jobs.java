package dev.girolane.messaging;

import dev.girolane.database.Database;
import dev.girolane.database.GroupCommits;
import dev.girolane.database.Workers;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;

/** Makes the queues of durable jobs, one for each kind. */
@Singleton
public final class Jobs {
    private final Database database;
    private final GroupCommits groups;
    private final Workers workers;
    private final Clock clock;

    Jobs(Database database, GroupCommits groups, Workers workers, Clock clock) {
        this.groups = groups;
        this.database = database;
        this.workers = workers;
        this.clock = clock;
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
        return new JobQueue(kind, lease, database, groups, workers, clock);
    }
}
