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
import java.util.List;
import java.util.function.Supplier;

/** Starts a service's workers once it has started and its migrations have run, and stops them with it. */
@Singleton
public final class Workers {
    private final Vertx vertx;
    private final List<Worker> workers = new ArrayList<>();
    private boolean started;

    Workers(Vertx vertx) {
        this.vertx = vertx;
    }

    /**
     * The bean that calls this must be {@code @Startup}.
     *
     * @param pass does a bounded amount of work, and answers whether there is more
     */
    public synchronized Worker add(String name, Duration rest, Supplier<Uni<Boolean>> pass) {
        Worker worker = new Worker(name, vertx, ((VertxInternal) vertx).createEventLoopContext(), rest, pass);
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

    synchronized void stop(@Observes ShutdownEvent event) {
        workers.forEach(Worker::stop);
    }
}
