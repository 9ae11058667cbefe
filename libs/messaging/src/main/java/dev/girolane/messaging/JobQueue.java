package dev.girolane.messaging;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Database;
import dev.girolane.database.GroupCommit;
import dev.girolane.database.GroupCommits;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Worker;
import dev.girolane.database.Workers;
import dev.girolane.model.Mode;
import dev.girolane.model.id.Id;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.vertx.core.Vertx;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Timers and retries of one kind, as rows that any replica may claim. A slow job holds up no other, and sandbox jobs take no live job's place. */
public final class JobQueue {
    private static final Logger LOG = Logger.getLogger(JobQueue.class);
    /** In each mode. */
    private static final int MOST_AT_ONCE = 32;

    /** A job that is due sooner gets a timer here. {@link Jobs} finds any other, and those of other replicas. */
    private static final Duration LONGEST_TIMER = Duration.ofMinutes(1);

    private static final Duration AFTER_FAILURE = Duration.ofSeconds(2);
    private static final Duration HEAD_START = Duration.ofMillis(100);
    /** A job whose runs were cut short this often in a row is set aside. The index {@code job_set_aside} has the same number. */
    static final int MOST_UNFINISHED = 8;

    // One that was cut short comes back after a random time, so that it parts from whichever job was to blame.
    private static final String CLAIM = """
            WITH live AS MATERIALIZED (
                SELECT kind, subject FROM job WHERE kind = ? AND NOT sandbox AND run_at <= ? AND subject <> ALL (?) AND unfinished < %1$d
                ORDER BY run_at LIMIT ? FOR UPDATE SKIP LOCKED),
            in_sandbox AS MATERIALIZED (
                SELECT kind, subject FROM job WHERE kind = ? AND sandbox AND run_at <= ? AND subject <> ALL (?) AND unfinished < %1$d
                ORDER BY run_at LIMIT ? FOR UPDATE SKIP LOCKED),
            due AS MATERIALIZED (TABLE live UNION ALL TABLE in_sandbox)
            UPDATE job SET run_at = ?::timestamptz + greatest(unfinished - 1, 0) * random() * interval '1 minute',
                           turn = turn + 1, runs = runs + 1, unfinished = unfinished + 1
            FROM due WHERE job.kind = due.kind AND job.subject = due.subject
            RETURNING job.subject, sandbox, turn, runs, unfinished""".formatted(MOST_UNFINISHED);

    // A row that is locked is being scheduled, which ends the turn anyway.
    private static final String FINISH = """
            WITH own AS MATERIALIZED (
                SELECT job.kind, job.subject, CASE WHEN job.turn = ended.turn::bigint THEN ended.next::timestamptz ELSE run_at END AS next
                FROM unnest(?::text[], ?::text[], ?::text[]) ended (subject, turn, next) JOIN job USING (subject)
                WHERE job.kind = ? AND job.subject = ANY (?) FOR UPDATE OF job SKIP LOCKED),
            gone AS (DELETE FROM job USING own WHERE (job.kind, job.subject) = (own.kind, own.subject) AND next IS NULL)
            UPDATE job SET run_at = next, unfinished = 0 FROM own WHERE (job.kind, job.subject) = (own.kind, own.subject) AND next IS NOT NULL""";

    private final String kind;
    private final Duration lease;

    private final Database database;
    private final Clock clock;
    private final Workers workers;
    private final Worker worker;
    private final GroupCommit<Ending, Ending> endings;
    private final AtomicInteger runningLive = new AtomicInteger();
    private final AtomicInteger runningInSandbox = new AtomicInteger();

    /** When the lease of each subject that is running here ends. Until then, a second run waits for the first. */
    private final Map<String, Instant> leases = new ConcurrentHashMap<>();

    /** The subjects whose leases are being renewed here, so that scheduling one starts no second run beside it. */
    private final Set<String> kept = ConcurrentHashMap.newKeySet();

    /** Whether the last look may have left something that was due: for lack of room, or because its subject was running. */
    private final AtomicBoolean passedOver = new AtomicBoolean();

    private final AtomicBoolean failing = new AtomicBoolean();

    private volatile Job.@Nullable Handler handler;
    /** By whether they are the sandbox's. None, unless the jobs are paced. */
    private volatile Map<Boolean, Pace> paces = Map.of();

    private record Claim(Job job, boolean sandbox, long turn, Instant leaseEnd) {}

    private record Ending(Claim claim, @Nullable Instant next) {}

    JobQueue(String kind, Duration lease, Database database, GroupCommits groups, Workers workers, Clock clock) {
        this.kind = kind;
        this.lease = lease;

        this.database = database;
        this.clock = clock;
        this.workers = workers;
        this.endings = groups.inOneStatement(this::finishing);
        this.worker = workers.add("the jobs of kind " + kind, LONGEST_TIMER, this::startDue);
    }

    public void runWith(Job.Handler given) {
        handler = given;
    }

    /**
     * For jobs that come in bursts and are mostly statements. All at once, they would fill the pool and the event loop ahead of every request.
     *
     * @param atOnce in each mode, not counting those that wait for something slow
     */
    public void runPacedWith(int atOnce, Job.Handler given) {
        paces = Map.of(false, new Pace(atOnce, HEAD_START), true, new Pace(atOnce, HEAD_START));
        runWith(given);
    }

    /** A subject has one job at most: scheduling it again can only bring it forward. */
    public Uni<Void> schedule(Transaction transaction, Id subject, Duration delay) {
        return schedule(transaction, List.of(subject), delay);
    }

    /** For a job that a sandbox request can cause. One that is scheduled with no mode keeps the mode it has, or else counts as live. */
    public Uni<Void> schedule(Transaction transaction, Id subject, Mode mode, Duration delay) {
        return schedule(transaction, List.of(subject), any -> mode, delay);
    }

    /** Schedules a job for each subject. The list must not name one twice. */
    public Uni<Void> schedule(Transaction transaction, List<? extends Id> subjects, Duration delay) {
        return schedule(transaction, subjects, any -> Mode.LIVE, delay);
    }

    public <T extends Id> Uni<Void> schedule(
            Transaction transaction, List<T> subjects, Function<T, Mode> modeOf, Duration delay) {
        if (subjects.isEmpty()) {
            return Steps.done();
        }
        transaction.afterCommit(() -> scheduled(delay));
        return transaction.execute(scheduling(subjects, modeOf, delay)).replaceWithVoid();
    }

    /** The write of {@link #schedule}, to be joined with others. Whoever runs it calls {@link #scheduled}. */
    public <T extends Id> Statement scheduling(List<T> subjects, Function<T, Mode> modeOf, Duration delay) {
        return Statement.of(
                """
                INSERT INTO job (kind, subject, sandbox, run_at) SELECT ?, unnest(?::text[]), unnest(?::text[]) = 'sandbox', ?
                ON CONFLICT (kind, subject) DO UPDATE
                SET run_at = least(job.run_at, excluded.run_at), turn = job.turn + 1, sandbox = job.sandbox OR excluded.sandbox""",
                kind,
                Statement.column(subjects, Id::value),
                Statement.column(subjects, modeOf),
                clock.instant().plus(delay));
    }

    /** The write that makes a job due for each {@code id} which a select gives, however many those are. */
    public Statement schedulingAll(Statement ids) {
        return Statement.of("INSERT INTO job (kind, subject, run_at) SELECT ?, id, ? FROM (", kind, clock.instant())
                .plus(ids)
                .plus(") subjects ON CONFLICT DO NOTHING");
    }

    public void scheduled(Duration delay) {
        worker.wakeAfter(delay);
    }

    /** Spares the queue jobs that would find nothing to do. One that has ever run is left to end by itself. */
    public Uni<Void> drop(Transaction transaction, List<? extends Id> subjects) {
        return subjects.isEmpty()
                ? Steps.done()
                : transaction
                        .execute(Statement.of(
                                "DELETE FROM job WHERE kind = ? AND subject = ANY (?) AND runs = 0",
                                kind,
                                Statement.column(subjects, Id::value)))
                        .replaceWithVoid();
    }

    /** Keeps a job's lease while work that can outlast it goes on, up to a limit. After a crash, the lease ends as soon as ever. */
    public <T> Uni<T> keepingLease(Job job, Duration limit, Uni<T> work) {
        return Uni.createFrom().deferred(() -> {
            kept.add(job.subject());
            Duration every = lease.dividedBy(3);
            Cancellable renewals = Multi.createFrom()
                    .ticks()
                    .startingAfter(every)
                    .every(every)
                    .onOverflow()
                    .drop()
                    .select()
                    .first(limit.dividedBy(every))
                    .onItem()
                    .transformToUniAndConcatenate(tick -> database.execute(Statement.of(
                                    "UPDATE job SET run_at = ? WHERE kind = ? AND subject = ? AND runs = ?",
                                    clock.instant().plus(lease),
                                    kind,
                                    job.subject(),
                                    job.runs()))
                            .onFailure()
                            .recoverWithItem(0))
                    .subscribe()
                    .with(renewed -> {});
            return work.eventually(() -> {
                renewals.cancel();
                kept.remove(job.subject());
            });
        });
    }

    private Uni<Boolean> startDue() {
        if (handler == null) {
            return Steps.just(false);
        }
        // Before the look at what is running, so that whatever ends after that look wakes the worker.
        passedOver.set(true);
        int liveRoom = MOST_AT_ONCE - runningLive.get();
        int sandboxRoom = MOST_AT_ONCE - runningInSandbox.get();
        Instant now = clock.instant();
        Instant leaseEnd = now.plus(lease);
        leases.values().removeIf(end -> !end.isAfter(now));
        String[] busy = Stream.concat(leases.keySet().stream(), kept.stream()).toArray(String[]::new);
        passedOver.set(busy.length > 0);
        return database.list(
                        Statement.of(CLAIM, kind, now, busy, liveRoom, kind, now, busy, sandboxRoom, leaseEnd),
                        row -> read(row, leaseEnd))
                .invoke(claims -> {
                    long inSandbox = claims.stream().filter(Claim::sandbox).count();
                    passedOver.compareAndSet(false, inSandbox == sandboxRoom || claims.size() - inSandbox == liveRoom);
                    claims.forEach(this::start);
                })
                .replaceWith(false);
    }

    private AtomicInteger runningBeside(Claim claim) {
        return claim.sandbox() ? runningInSandbox : runningLive;
    }

    private void start(Claim claim) {
        runningBeside(claim).incrementAndGet();
        leases.put(claim.job().subject(), claim.leaseEnd());
        Uni.createFrom()
                .deferred(() -> run(claim))
                .invoke(() -> failing.set(false))
                .onFailure()
                .recoverWithItem(failure -> retry(claim, failure))
                .chain(next -> finish(claim, next))
                .runSubscriptionOn(Steps.onOwnContext(Vertx.currentContext()))
                .plug(workers::finishing)
                .subscribe()
                .with(written -> {}, failure -> LOG.debugf(failure, "%s runs again when its lease ends", kind));
    }

    private Uni<Job.Next> run(Claim claim) {
        Supplier<Uni<Job.Next>> work = () -> requireNonNull(handler).run(claim.job());
        Pace pace = paces.get(claim.sandbox());
        return pace == null ? work.get() : pace.inTurn(work);
    }

    private void makeRoom(Claim claim) {
        leases.remove(claim.job().subject(), claim.leaseEnd());
        runningBeside(claim).decrementAndGet();
        if (passedOver.get()) {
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

    private Uni<Ending> finish(Claim claim, Job.Next next) {
        return endings.submit(new Ending(
                        claim, next.delay().map(clock.instant()::plus).orElse(null)))
                .call(() -> claim.job().cutShort() < 2 ? Steps.done() : noteEnded(claim))
                .eventually(() -> makeRoom(claim))
                .invoke(() -> next.delay().ifPresent(worker::wakeAfter));
    }

    /** An ending passes over a row that is being scheduled. This waits for it, so that a busy job is never taken for a deadly one. */
    private Uni<Integer> noteEnded(Claim claim) {
        return database.execute(Statement.of(
                "UPDATE job SET unfinished = 0 WHERE kind = ? AND subject = ? AND unfinished > 0",
                kind,
                claim.job().subject()));
    }

    private Statement finishing(List<Ending> ended) {
        String[] subjects = Statement.column(ended, one -> one.claim().job().subject());
        return Statement.of(
                FINISH,
                subjects,
                Statement.column(ended, one -> one.claim().turn()),
                Statement.column(ended, Ending::next),
                kind,
                subjects);
    }

    private static Claim read(Row row, Instant leaseEnd) {
        return new Claim(
                new Job(row.text("subject"), row.integer("runs"), row.integer("unfinished") - 1),
                row.flag("sandbox"),
                row.number("turn"),
                leaseEnd);
    }
}
