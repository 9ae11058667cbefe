package dev.girolane.model.feed;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What the bank says an account holds, after the entries up to a sequence that were booked up to a day.
 *
 * @param dayThrough if the balance may be from the middle of its day, the last sequence that it covers on that day
 * @param postdated the sum of the entries that it covers although the feed has them under a later date, such as their value date
 */
public record BankBalance(
        long amount,
        Instant at,
        LocalDate day,
        long sequence,
        @Nullable Long dayThrough,
        long postdated) {
    public BankBalance(long amount, Instant at, LocalDate day, long sequence) {
        this(amount, at, day, sequence, null, 0);
    }

    public long lastSequenceOfDay() {
        return dayThrough == null ? sequence : dayThrough;
    }
}
