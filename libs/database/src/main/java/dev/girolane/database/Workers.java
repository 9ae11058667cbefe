package dev.girolane.database;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Starts a service's workers once it has started and its migrations have run, and stops them with it. */
@Singleton
public final class Workers {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Vertx vertx;
    private final Duration idleRest;
    private final List<Worker> workers = new ArrayList<>();
    private final AtomicInteger unfinished = new AtomicInteger();
    private boolean started;

    Workers(Vertx vertx, @ConfigProperty(name = "girolane.idle-poll") Duration idleRest) {
        this.vertx = vertx;
        this.idleRest = idleRest;
    }

    /**
     * The bean that calls this must be {@code @Startup}.
     *
     * @param pass does a bounded amount of work, and answers whether there is more
     */
    public synchronized Worker add(String name, Duration rest, Supplier<Uni<Boolean>> pass) {
        Worker worker = new Worker(
                name,
                vertx,
                ((VertxInternal) vertx).createEventLoopContext(),
                rest,
                Collections.max(List.of(rest, idleRest)),
                () -> finishing(Uni.createFrom().deferred(pass::get)));
        workers.add(worker);
        if (started) {
            worker.start();
        }
        return worker;
    }

    synchronized void start(@Observes @Priority(Interceptor.Priority.PLATFORM_AFTER) StartupEvent event) {
        started = true;
        workers.forEach(Worker::start);
    }

    /** Marks work that a stopping service waits for, so that another replica need not wait out its lease and do it again. */
    public <T> Uni<T> finishing(Uni<T> work) {
        return Uni.createFrom().deferred(() -> {
            unfinished.incrementAndGet();
            return work.onTermination().invoke(() -> unfinished.decrementAndGet());
        });
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        synchronized (this) {
            workers.forEach(Worker::stop);
        }
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (unfinished.get() > 0 && System.nanoTime() - deadline < 0) {
            Thread.sleep(20);
        }
    }
}
