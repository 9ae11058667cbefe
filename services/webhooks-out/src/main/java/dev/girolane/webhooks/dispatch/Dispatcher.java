package dev.girolane.webhooks.dispatch;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Worker;
import dev.girolane.database.Workers;
import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.All;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Stores the attempts that have ended, claims as many deliveries as there is room for, and starts them. */
@Singleton
@Startup
public final class Dispatcher {
    private static final Logger LOG = Logger.getLogger(Dispatcher.class);

    private static final Duration REST = Duration.ofMillis(500);

    private final Database database;
    private final List<Courier> couriers;
    private final EndpointHealth health;
    private final Clock clock;
    private final MeterRegistry metrics;
    private final Workers workers;
    private final Worker worker;
    private final Runnable wake;
    private final Lanes liveLanes = new Lanes();
    private final Lanes sandboxLanes = new Lanes();
    private final Queue<FinishedAttempt> finished = new ConcurrentLinkedQueue<>();

    /** Whether something was queued since the last claim, or that claim ran out of room. */
    private final AtomicBoolean mayBeMore = new AtomicBoolean();

    private volatile long claimedAtNanos = System.nanoTime();

    Dispatcher(
            Database database,
            @All List<Courier> couriers,
            EndpointHealth health,
            Clock clock,
            MeterRegistry metrics,
            Workers workers) {
        this.database = database;
        this.couriers = couriers;
        this.health = health;
        this.clock = clock;
        this.metrics = metrics;
        this.workers = workers;
        this.worker = workers.add("the dispatcher", REST, this::pass);
        this.wake = () -> {
            mayBeMore.set(true);
            worker.wake();
        };
    }

    /** Wakes the dispatcher once a transaction that queues deliveries has committed. */
    public void wakeAfterCommit(Transaction transaction) {
        transaction.afterCommit(wake);
    }

    /** After the workers have waited for the attempts under way: one that is not stored would be made again. */
    void stop(@Observes @Priority(Interceptor.Priority.PLATFORM_AFTER) ShutdownEvent event) {
        storeFinished()
                .ifNoItem()
                .after(Duration.ofSeconds(2))
                .fail()
                .onFailure()
                .recoverWithNull()
                .await()
                .indefinitely();
    }

    /** A claim visits every lane, so an attempt that has ended is no reason for one unless another may be waiting for its place. */
    private Uni<Boolean> pass() {
        boolean onlyToStore = !finished.isEmpty() && System.nanoTime() - claimedAtNanos < REST.toNanos();
        return storeFinished()
                .chain(() -> mayBeMore.getAndSet(false) || !onlyToStore ? claim() : Steps.done())
                .replaceWith(false);
    }

    private Uni<Void> claim() {
        Lanes.Room live = liveLanes.room();
        Lanes.Room sandbox = sandboxLanes.room();
        return DeliveryQueue.claim(database, live, sandbox, clock.instant())
                .invoke(claimed -> {
                    claimedAtNanos = System.nanoTime();
                    mayBeMore.compareAndSet(
                            false,
                            live.isFilledBy(lanesOf(claimed, Mode.LIVE))
                                    || sandbox.isFilledBy(lanesOf(claimed, Mode.SANDBOX)));
                    claimed.forEach(this::start);
                })
                .replaceWithVoid();
    }

    private static List<String> lanesOf(List<ClaimedDelivery> claimed, Mode mode) {
        return claimed.stream()
                .filter(delivery -> delivery.mode() == mode)
                .map(ClaimedDelivery::lane)
                .toList();
    }

    private Lanes lanesFor(ClaimedDelivery delivery) {
        return delivery.mode() == Mode.LIVE ? liveLanes : sandboxLanes;
    }

    /** While the database is away nothing more is claimed, which bounds what waits here. */
    private Uni<Void> storeFinished() {
        List<FinishedAttempt> batch =
                Stream.generate(finished::poll).takeWhile(Objects::nonNull).toList();
        return batch.isEmpty()
                ? Steps.done()
                : DeliveryQueue.store(database, batch)
                        .onFailure()
                        .invoke(() -> finished.addAll(batch))
                        .chain(() -> health.note(batch));
    }

    private void start(ClaimedDelivery delivery) {
        Courier courier = couriers.stream()
                .filter(one -> one.carries(delivery))
                .findFirst()
                .orElseThrow();
        Instant started = clock.instant();
        lanesFor(delivery).enter(delivery.lane());
        Uni.createFrom()
                .deferred(() -> courier.attempt(delivery))
                .onFailure()
                .recoverWithItem(failure -> explain(delivery, failure))
                .invoke(outcome -> finish(delivery, courier, started, outcome))
                .plug(workers::finishing)
                .subscribe()
                .with(outcome -> {});
    }

    private static Outcome explain(ClaimedDelivery delivery, Throwable failure) {
        // This kind is the platform's own fault, such as an encryption key that was taken away too soon.
        LOG.logf(
                failure instanceof IllegalStateException ? Logger.Level.WARN : Logger.Level.DEBUG,
                "%s got no answer: %s",
                delivery.id(),
                failure);
        return Outcome.of(failure);
    }

    private void finish(ClaimedDelivery delivery, Courier courier, Instant started, Outcome outcome) {
        lanesFor(delivery).leave(delivery.lane(), outcome.verdict() == Outcome.Verdict.ACKNOWLEDGED);
        Instant now = clock.instant();
        Instant next = outcome.verdict() == Outcome.Verdict.TRY_AGAIN
                ? courier.waitAfter(delivery).map(now::plus).orElse(null)
                : null;
        FinishedAttempt ended = new FinishedAttempt(
                delivery, AttemptView.of(delivery.attempt(), started, Duration.between(started, now), outcome), next);
        finished.add(ended);
        metrics.counter(
                        "girolane.delivery.attempts",
                        "kind",
                        delivery.endpoint() == null ? "message" : "webhook",
                        "status",
                        Json.name(ended.status()))
                .increment();
        worker.wake();
    }
}
