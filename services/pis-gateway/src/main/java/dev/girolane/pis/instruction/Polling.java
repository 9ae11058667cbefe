package dev.girolane.pis.instruction;

import dev.girolane.model.payment.InstructionStatus;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** When to ask a bank about a payment again. The waits grow with the payment's age, so a forgotten one costs the bank little. */
final class Polling {
    static final Duration ASKING_LIMIT = Duration.ofDays(14);

    private static final Duration PROVISIONAL_LIMIT = Duration.ofDays(3);
    private static final Duration LONGEST_WAIT = Duration.ofHours(12);
    private static final Duration AFTER_SIGNING = Duration.ofMinutes(1);

    private Polling() {}

    /**
     * Returns the wait, or nothing once it is time to stop asking.
     *
     * @param intervalSeconds the shortest wait at this bank
     * @param retryAfter what the bank asked for
     */
    static Optional<Duration> next(Instruction known, Duration age, int intervalSeconds, Duration retryAfter) {
        if (known.isOver() || age.compareTo(known.provisional() ? PROVISIONAL_LIMIT : ASKING_LIMIT) > 0) {
            return Optional.empty();
        }
        Duration grown = known.status() == InstructionStatus.EXECUTED
                ? age.plus(AFTER_SIGNING).multipliedBy(2)
                : age.dividedBy(Math.max(3, 20 / Math.max(1, intervalSeconds)));
        return Optional.of(Collections.max(List.of(
                Duration.ofSeconds(intervalSeconds), retryAfter, Collections.min(List.of(grown, LONGEST_WAIT)))));
    }
}
