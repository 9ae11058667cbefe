package dev.girolane.tables.imports;

import dev.girolane.web.problem.Problem;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Lets two imports run at a time, which bounds their memory and their connections. */
public final class Turns {
    private static final int LONGEST_WAIT_SECONDS = 20;

    private final Semaphore free = new Semaphore(2, true);

    public interface Work<T> {
        T run() throws IOException;
    }

    public <T> T take(Work<T> work) throws IOException {
        try {
            if (!free.tryAcquire(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS)) {
                throw new Problem(503, "unavailable", "Other imports are running. Try again in a minute.");
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw Problem.unavailable();
        }
        try {
            return work.run();
        } finally {
            free.release();
        }
    }
}
