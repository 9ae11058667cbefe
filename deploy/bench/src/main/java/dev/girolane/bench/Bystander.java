package dev.girolane.bench;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;

/** A tenant that creates 40 payments a second while something else goes on. Each is timed from when it was due. */
public final class Bystander {
    private static final long EVERY_NANOS = 25_000_000;

    private final Api api;

    record NewPayment(long amount, String currency) {}

    public Bystander(Target tenant) {
        this.api = tenant.api();
    }

    /** Fails if any of its requests is refused. */
    public double p99MillisDuring(Runnable other) {
        Histogram micros = new ConcurrentHistogram(3);
        List<CompletableFuture<Void>> requests = new CopyOnWriteArrayList<>();
        ExecutorService senders = Executors.newCachedThreadPool();
        ScheduledExecutorService ticks = Executors.newSingleThreadScheduledExecutor();
        AtomicLong nextDue = new AtomicLong(System.nanoTime());
        var unused = ticks.scheduleAtFixedRate(
                () -> {
                    long due = nextDue.getAndAdd(EVERY_NANOS);
                    requests.add(CompletableFuture.runAsync(
                            () -> {
                                api.with(Api::once)
                                        .post("/v1/payments", new NewPayment(4_500, "EUR"))
                                        .id();
                                micros.recordValue(Math.max(0, System.nanoTime() - due) / 1_000);
                            },
                            senders));
                },
                0,
                EVERY_NANOS,
                TimeUnit.NANOSECONDS);
        try {
            other.run();
            ticks.shutdown();
            requests.forEach(CompletableFuture::join);
        } finally {
            ticks.shutdownNow();
            senders.shutdown();
        }
        return micros.getValueAtPercentile(99) / 1e3;
    }

    public double quietP99Millis(Duration length) {
        return p99MillisDuring(() -> LockSupport.parkNanos(length.toNanos()));
    }
}
