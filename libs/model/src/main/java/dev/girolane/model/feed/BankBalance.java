package dev.girolane.model.feed;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What the bank says an account holds, after the entries up to a sequence that were booked up to a day.
 *
 * @param dayThrough if the balance may be from the middle of its day, the last sequence that it covers on that day
 */
public record BankBalance(
        long amount,
        Instant at,
        LocalDate day,
        long sequence,
        @Nullable Long dayThrough) {
    public BankBalance(long amount, Instant at, LocalDate day, long sequence) {
        this(amount, at, day, sequence, null);
    }

    public long lastSequenceOfDay() {
        return dayThrough == null ? sequence : dayThrough;
    }
}
