package dev.girolane.launcher.chaos;

import dev.girolane.servers.ServerException;
import java.time.Duration;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs the steps of many stories side by side, and knows when the last one has ended. */
final class Timetable {
    private static final int AT_ONCE = 64;
    private static final Duration BETWEEN_TRIES = Duration.ofSeconds(2);
    private static final int MOST_TRIES = 300;

    private final Queue<String> failures;
    private final Phaser unfinished = new Phaser(1);
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(AT_ONCE);

    Timetable(Queue<String> failures) {
        this.failures = failures;
    }

    void later(Duration delay, Runnable step) {
        unfinished.register();
        var unused = threads.schedule(
                () -> {
                    try {
                        step.run();
                    } catch (RuntimeException failure) {
                        failures.add(failure.toString());
                    } finally {
                        unfinished.arriveAndDeregister();
                    }
                },
                delay.toNanos(),
                TimeUnit.NANOSECONDS);
    }

    /** Looks until it finds something, and then goes on with that. */
    <T> void once(String awaited, Supplier<Optional<T>> look, Consumer<T> then) {
        once(awaited, look, then, MOST_TRIES);
    }

    void finish() {
        unfinished.arriveAndAwaitAdvance();
        threads.shutdown();
    }

    private <T> void once(String awaited, Supplier<Optional<T>> look, Consumer<T> then, int tries) {
        if (tries == 0) {
            throw new ServerException("It never happened that " + awaited + ".");
        }
        later(BETWEEN_TRIES, () -> look.get().ifPresentOrElse(then, () -> once(awaited, look, then, tries - 1)));
    }
}
