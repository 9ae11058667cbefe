package dev.girolane.database;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/**
 * Repeats a pass over some table for as long as the service runs: at once while there is more to do or when woken, and
 * otherwise after a rest. Passes never overlap. The work itself lives in rows, so a wake that is lost costs only that rest.
 */
public final class Worker {
    private static final Logger LOG = Logger.getLogger(Worker.class);

    /** One that has had nothing to do for this long rests longer, which is most of what an idle platform costs. */
    private static final Duration DROWSY_AFTER = Duration.ofSeconds(20);

    /** Wakes that are a second or more away fall on these ticks, so that one pass serves many. */
    private static final long TICK_MILLIS = 250;

    private final String name;
    private final Vertx vertx;
    private final Context context;
    private final Duration rest;
    private final Duration drowsyRest;
    private final Supplier<Uni<Boolean>> pass;
    private final AtomicBoolean woken = new AtomicBoolean();
    private volatile boolean stopped;

    // Touched only on the context's thread.
    private long restTimer = -1;
    private boolean failing;
    private long busyAtNanos = System.nanoTime();

    Worker(String name, Vertx vertx, Context context, Duration rest, Duration drowsyRest, Supplier<Uni<Boolean>> pass) {
        this.name = name;
        this.vertx = vertx;
        this.context = context;
        this.rest = rest;
        this.drowsyRest = drowsyRest;
        this.pass = pass;
    }

    public void wake() {
        if (!woken.getAndSet(true)) {
            context.runOnContext(nothing -> {
                if (!failing && vertx.cancelTimer(restTimer)) {
                    run();
                }
            });
        }
    }

    /** Wakes this worker a little later; nothing if its own rest would end sooner. */
    public void wakeAfter(Duration delay) {
        if (delay.compareTo(drowsyRest) < 0) {
            long millis = Math.max(1, delay.toMillis() + 1);
            long untilTick =
                    delay.toSeconds() < 1 ? 0 : Math.floorMod(-System.currentTimeMillis() - millis, TICK_MILLIS);
            vertx.setTimer(millis + untilTick, timer -> wake());
        }
    }

    void start() {
        context.runOnContext(nothing -> run());
    }

    void stop() {
        stopped = true;
    }

    private void run() {
        if (stopped) {
            return;
        }
        if (woken.getAndSet(false)) {
            busyAtNanos = System.nanoTime();
        }
        Uni.createFrom()
                .deferred(pass::get)
                .runSubscriptionOn(Steps.onOwnContext(context))
                .subscribe()
                .with(
                        more -> context.runOnContext(next -> passed(more)),
                        failure -> context.runOnContext(next -> failed(failure)));
    }

    private void passed(boolean more) {
        if (failing) {
            LOG.infof("%s works again", name);
        }
        failing = false;
        if (more || woken.get()) {
            busyAtNanos = System.nanoTime();
            run();
        } else {
            boolean drowsy = System.nanoTime() - busyAtNanos > DROWSY_AFTER.toNanos();
            long millis = (drowsy ? drowsyRest : rest).toMillis();
            // Workers that stayed in step would each keep a connection open.
            restTimer = vertx.setTimer(millis - ThreadLocalRandom.current().nextLong(1 + millis / 20), timer -> run());
        }
    }

    private void failed(Throwable failure) {
        if (!failing && !stopped) {
            LOG.warnf(failure, "%s failed and will keep trying", name);
        }
        failing = true;
        restTimer = vertx.setTimer(1_000, timer -> run());
    }
}
