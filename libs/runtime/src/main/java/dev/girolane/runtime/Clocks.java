package dev.girolane.runtime;

import io.quarkus.arc.DefaultBean;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;

/** Time is injected everywhere, so that tests can move it. */
@Singleton
final class Clocks {
    /** Ticks in microseconds, which is what Postgres keeps, so a stored time reads back equal. */
    @jakarta.enterprise.inject.Produces
    @Singleton
    @DefaultBean
    Clock clock() {
        return new InMicroseconds(Clock.systemUTC());
    }

    /** The JDK's own {@code Clock.tick} divides by zero in {@code millis()} when its tick is under a millisecond. */
    private static final class InMicroseconds extends Clock {
        private final Clock system;

        InMicroseconds(Clock system) {
            this.system = system;
        }

        @Override
        public Instant instant() {
            return system.instant().truncatedTo(ChronoUnit.MICROS);
        }

        @Override
        public ZoneId getZone() {
            return system.getZone();
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return new InMicroseconds(system.withZone(zone));
        }
    }
}
