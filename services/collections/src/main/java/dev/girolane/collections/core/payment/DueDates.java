package dev.girolane.collections.core.payment;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** A bill is still owed after its due date, so its payment outlives that. */
public final class DueDates {
    public static final String POSSIBLE = "in the years 1970 to 2099";

    private DueDates() {}

    public static boolean isPossible(LocalDate day) {
        return day.getYear() >= 1970 && day.getYear() <= 2099;
    }

    /** Gives the end of the day a year after the due date, or after today if the payment is overdue from the start. */
    public static Instant usualExpiry(LocalDate due, Instant now) {
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        return (due.isAfter(today) ? due : today)
                .plusYears(1)
                .plusDays(1)
                .atStartOfDay()
                .toInstant(ZoneOffset.UTC);
    }
}
