package dev.girolane.messaging;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Worker;
import dev.girolane.database.Workers;
import dev.girolane.database.Writes;
import dev.girolane.events.id.Id;
import io.smallrye.mutiny.Uni;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jboss.logging.Logger;

/** Timers and retries of one kind, as rows that any replica may claim. A slow job holds up no other. */
public final class JobQueue {
    private static final Logger LOG = Logger.getLogger(JobQueue.class);
    private static final int MOST_AT_ONCE = 32;
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(2);
    private static final String CLAIM = """
            WITH due AS MATERIALIZED (
                SELECT kind, subject FROM job WHERE kind = ? AND run_at <= ? ORDER BY run_at LIMIT ? FOR UPDATE SKIP LOCKED)
            UPDATE job SET run_at = ?, turn = turn + 1, runs = runs + 1 FROM due
            WHERE job.kind = due.kind AND job.subject = due.subject
            RETURNING job.subject, turn, runs""";

    private final String kind;
    private final Duration lease;
    private final Job.Handler handler;
    private final Database database;
    private final Clock clock;
    private final Workers workers;
    private final Worker worker;
    private final AtomicInteger running = new AtomicInteger();
    private final AtomicBoolean failing = new AtomicBoolean();

    private record Claim(Job job, long turn) {}

    JobQueue(String kind, Duration lease, Job.Handler handler, Database database, Workers workers, Clock clock) {
        this.kind = kind;
        this.lease = lease;
        this.handler = handler;
        this.database = database;
        this.clock = clock;
        this.workers = workers;
        this.worker = workers.add("the jobs of kind " + kind, Duration.ofSeconds(1), this::startDue);
    }

    /** A subject has one job at most: scheduling it again can only bring it forward. */
    public Uni<Void> schedule(Writes transaction, Id subject, Duration delay) {
        transaction.afterCommit(() -> worker.wakeAfter(delay));
        return transaction
                .execute(Statement.of("""
                INSERT INTO job (kind, subject, run_at) VALUES (?, ?, ?)
                ON CONFLICT (kind, subject) DO UPDATE SET run_at = least(job.run_at, excluded.run_at), turn = job.turn + 1""", kind, subject, clock.instant().plus(delay)))
                .replaceWithVoid();
    }

    private Uni<Boolean> startDue() {
        int room = MOST_AT_ONCE - running.get();
        Instant now = clock.instant();
        return database.list(Statement.of(CLAIM, kind, now, room, now.plus(lease)), JobQueue::read)
                .invoke(claims -> claims.forEach(this::start))
                .replaceWith(false);
    }

    private void start(Claim claim) {
        running.incrementAndGet();
        Uni.createFrom()
                .deferred(() -> handler.run(claim.job()))
                .invoke(() -> failing.set(false))
                .onFailure()
                .recoverWithItem(failure -> retry(claim, failure))
                .chain(next -> finish(claim, next))
                .eventually(this::makeRoom)
                .plug(workers::finishing)
                .subscribe()
                .with(written -> {}, failure -> LOG.debugf(failure, "%s runs again when its lease ends", kind));
    }

    private void makeRoom() {
        if (running.getAndDecrement() == MOST_AT_ONCE) {
            worker.wake();
        }
    }

    private Job.Next retry(Claim claim, Throwable failure) {
        if (!failing.getAndSet(true)) {
            LOG.warnf(
                    failure,
                    "%s of %s failed and will be tried again",
                    kind,
                    claim.job().subject());
        }
        return Job.Next.after(AFTER_FAILURE);
    }

    private Uni<Integer> finish(Claim claim, Job.Next next) {
        Statement write = next.delay()
                .map(delay -> Statement.of(
                        "UPDATE job SET run_at = ?", clock.instant().plus(delay)))
                .orElseGet(() -> Statement.of("DELETE FROM job"));
        return database.execute(write.plus(
                        "WHERE kind = ? AND subject = ? AND turn = ?",
                        kind,
                        claim.job().subject(),
                        claim.turn()))
                .invoke(() -> next.delay().ifPresent(worker::wakeAfter));
    }

    private static Claim read(Row row) {
        return new Claim(new Job(row.text("subject"), row.integer("runs")), row.number("turn"));
    }
}
