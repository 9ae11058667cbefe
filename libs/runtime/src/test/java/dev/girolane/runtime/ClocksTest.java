package dev.girolane.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;

class ClocksTest {
    @Test
    void theClockTicksInMicrosecondsAndCanBeReadInMilliseconds() {
        Clock clock = new Clocks().clock();
        Instant before = clock.instant();
        assertThat(before).isEqualTo(before.truncatedTo(ChronoUnit.MICROS));
        assertThat(clock.millis()).isGreaterThanOrEqualTo(before.toEpochMilli());
    }
}
