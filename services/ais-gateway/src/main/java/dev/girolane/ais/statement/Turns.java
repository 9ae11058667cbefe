package dev.girolane.ais.statement;

import dev.girolane.ais.entry.Reach;
import dev.girolane.web.problem.Problem;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Decides when a replica reads a file. It reads two large ones at a time, which bounds their memory. Merchants together get only one of
 * those turns, so the operator never waits for them, and their small files have turns of their own, so none waits for a large one.
 */
@Singleton
final class Turns {
    static final int MOST_OF_ONE_ACCOUNT = 2;
    static final int MOST_OF_A_MODE = 16;
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

    private final Semaphore large = new Semaphore(2, true);
    private final Semaphore merchantsLarge = new Semaphore(1, true);
    private final Semaphore merchantsSmall = new Semaphore(MOST_OF_ONE_ACCOUNT + 1, true);
    private final List<Reach> admitted = new ArrayList<>();

    interface FileWork<T> {
        T run() throws IOException;
    }

    /** A request's place, from before its body is stored until it is answered. */
    final class Place implements AutoCloseable {
        private final Reach reach;

        private Place(Reach reach) {
            this.reach = reach;
        }

        <T> T read(Upload upload, FileWork<T> work) {
            try {
                if (reach.operator()) {
                    return inLargeTurn(work);
                }
                return upload.isSmall()
                        ? inTurn(merchantsSmall, work)
                        : inTurn(merchantsLarge, () -> inLargeTurn(work));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        @Override
        public void close() {
            leave(reach);
        }
    }

    /** Each place holds a thread and a file on the disk, so merchants have only so many. */
    synchronized Place admit(Reach reach) {
        if (!reach.operator()) {
            if (Collections.frequency(admitted, reach) >= MOST_OF_ONE_ACCOUNT) {
                throw tooMany(MOST_OF_ONE_ACCOUNT
                        + " files of this account are being read. Send this one when they are done.");
            }
            if (admitted.stream().filter(other -> other.mode() == reach.mode()).count() >= MOST_OF_A_MODE) {
                throw busy();
            }
            admitted.add(reach);
        }
        return new Place(reach);
    }

    private synchronized void leave(Reach reach) {
        admitted.remove(reach);
    }

    private <T> T inLargeTurn(FileWork<T> work) throws IOException {
        large.acquireUninterruptibly();
        try {
            return work.run();
        } finally {
            large.release();
        }
    }

    private static <T> T inTurn(Semaphore turns, FileWork<T> work) throws IOException {
        try {
            if (!turns.tryAcquire(LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS)) {
                throw busy();
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw Problem.unavailable();
        }
        try {
            return work.run();
        } finally {
            turns.release();
        }
    }

    private static Problem busy() {
        return tooMany("Many files are being read at present. Send this one again in a minute.");
    }

    private static Problem tooMany(String detail) {
        return new Problem(429, "too_many_imports", detail);
    }
}
