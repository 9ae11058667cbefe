package dev.girolane.gateway.proxy;

import io.github.bucket4j.Bucket;
import io.vertx.core.Vertx;
import java.time.Duration;

/**
 * Paces the bytes that need no credential and can be had in any number: static files, and refused bodies that are read only to be
 * dropped. Hundreds of those at full speed would keep the event loop from everyone else's requests.
 */
final class Trickle {
    private static final long BYTES_A_SECOND = 16L * 1024 * 1024;
    private static final long BURST_BYTES = 2L * 1024 * 1024;
    private static final Bucket ALLOWANCE = Bucket.builder()
            .addLimit(limit -> limit.capacity(BURST_BYTES).refillGreedy(BYTES_A_SECOND, Duration.ofSeconds(1)))
            .withNanosecondPrecision()
            .build();

    private Trickle() {}

    /** Counts bytes that were moved, and goes on once the pace allows more. Call it on an event loop. */
    static void after(long bytes, Runnable more) {
        long waitMillis =
                Duration.ofNanos(ALLOWANCE.consumeIgnoringRateLimits(bytes)).toMillis();
        if (waitMillis == 0) {
            more.run();
        } else {
            Vertx.currentContext().owner().setTimer(waitMillis, timer -> more.run());
        }
    }
}
