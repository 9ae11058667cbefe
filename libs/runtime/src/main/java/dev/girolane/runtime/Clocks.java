package dev.girolane.runtime;

import io.quarkus.arc.DefaultBean;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;

/** Time is injected everywhere, so that tests can move it. */
@Singleton
final class Clocks {
    /** Ticks in microseconds, which is what Postgres keeps, so a stored time reads back equal. */
    @jakarta.enterprise.inject.Produces
    @Singleton
    @DefaultBean
    Clock clock() {
        return Clock.tick(Clock.systemUTC(), Duration.ofNanos(1_000));
    }
}
