package dev.girolane.webhooks.format;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** The default waits: 5 s first, and more than a day in all. Each is spread by a fifth, so that retries do not come in waves. */
final class RetrySchedule {
    private static final List<Long> WAIT_SECONDS =
            List.of(5L, 30L, 120L, 600L, 1_800L, 7_200L, 18_000L, 36_000L, 50_400L);

    private RetrySchedule() {}

    static Optional<Duration> waitAfter(int failedAttempts) {
        return failedAttempts > WAIT_SECONDS.size()
                ? Optional.empty()
                : Optional.of(Duration.ofMillis(WAIT_SECONDS.get(failedAttempts - 1)
                        * ThreadLocalRandom.current().nextLong(800, 1_200)));
    }
}
