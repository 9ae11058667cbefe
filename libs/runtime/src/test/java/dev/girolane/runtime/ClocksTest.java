package dev.girolane.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class ClocksTest {
    @Test
    void theClockTicksInMicrosecondsAndCanBeReadInMilliseconds() {
        Clock clock = new Clocks().clock();
        Instant before = clock.instant();
        assertThat(before.getNano() % 1_000).isZero();
        assertThat(clock.millis()).isGreaterThanOrEqualTo(before.toEpochMilli());
    }
}
