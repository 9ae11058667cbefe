package dev.girolane.servers;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for what can only be looked at. */
public final class Waiting {
    public static final long PAUSE_MILLIS = 100;

    private Waiting() {}

    /** Answers whether it came true in time. */
    public static boolean until(BooleanSupplier condition, Duration limit) throws InterruptedException {
        long end = System.nanoTime() + limit.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - end > 0) {
                return false;
            }
            Thread.sleep(PAUSE_MILLIS);
        }
        return true;
    }
}
