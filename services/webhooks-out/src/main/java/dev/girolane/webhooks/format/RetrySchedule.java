package dev.girolane.webhooks.format;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** @param spread the share by which each wait may be longer or shorter, so that retries do not come in waves */
public record RetrySchedule(List<Integer> waitSeconds, double spread) {
    /** Five seconds first, and more than a day in all. */
    public static final RetrySchedule DEFAULT =
            new RetrySchedule(List.of(5, 30, 120, 600, 1_800, 7_200, 18_000, 36_000, 50_400), 0.2);

    static RetrySchedule exactly(Integer... waitSeconds) {
        return new RetrySchedule(List.of(waitSeconds), 0);
    }

    public Optional<Duration> waitAfter(int failedAttempts) {
        if (failedAttempts > waitSeconds.size()) {
            return Optional.empty();
        }
        double factor = 1 + spread * ThreadLocalRandom.current().nextDouble(-1, 1);
        return Optional.of(Duration.ofMillis(Math.round(waitSeconds.get(failedAttempts - 1) * 1_000.0 * factor)));
    }
}
