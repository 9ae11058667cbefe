package dev.girolane.messaging;

import dev.girolane.database.Transaction;
import dev.girolane.model.id.Id;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.List;

/** Runs a job at once, and once more a while after it was last asked for, when no cache holds the state from before. */
public final class NowAndLater {
    private static final Duration LEASE = Duration.ofMinutes(10);

    private final JobQueue now;
    private final JobQueue later;
    private final Duration delay;

    public NowAndLater(Jobs jobs, String kind, Duration delay) {
        this.now = jobs.queue(kind, LEASE);
        this.later = jobs.queue(kind + "-again", LEASE);
        this.delay = delay;
    }

    public void runWith(Job.Handler handler) {
        now.runWith(handler);
        later.runWith(handler);
    }

    public Uni<Void> schedule(Transaction transaction, Id subject) {
        return now.schedule(transaction, subject, Duration.ZERO)
                .chain(() -> later.drop(transaction, List.of(subject)))
                .chain(() -> later.schedule(transaction, subject, delay));
    }
}
