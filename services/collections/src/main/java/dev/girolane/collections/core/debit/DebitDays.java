package dev.girolane.collections.core.debit;

import dev.girolane.model.debit.DebitScheme;
import dev.girolane.money.BankingCalendar;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;

/** The days that the scheme allows. It counts in TARGET days, by the clock of Frankfurt. */
public final class DebitDays {
    /** A bank takes a debit no sooner than this many calendar days before its day. */
    public static final int MOST_DAYS_AHEAD = 14;

    private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");
    private static final int REFUND_WEEKS = 8;
    private static final int B2B_RETURN_DAYS = 3;

    private DebitDays() {}

    public static LocalDate today(Instant now) {
        return LocalDate.ofInstant(now, ZONE);
    }

    public static Instant endOf(LocalDate day) {
        return day.plusDays(1).atStartOfDay(ZONE).toInstant();
    }

    /** The first day for a file that reaches the bank now, which must pass it on one banking day ahead. */
    public static LocalDate earliest(Instant now, LocalTime cutOff) {
        LocalDate today = today(now);
        boolean inTime = LocalTime.ofInstant(now, ZONE).isBefore(cutOff);
        return BankingCalendar.TARGET.plusBankingDays(
                BankingCalendar.TARGET.onOrAfter(inTime ? today : today.plusDays(1)), 1);
    }

    /** The first banking day that is no sooner than any of these. */
    public static LocalDate notBefore(LocalDate... days) {
        return BankingCalendar.TARGET.onOrAfter(Collections.max(List.of(days)));
    }

    public static LocalDate returnableUntil(DebitScheme scheme, LocalDate collected) {
        return switch (scheme) {
            case CORE -> collected.plusWeeks(REFUND_WEEKS);
            case B2B -> BankingCalendar.TARGET.plusBankingDays(collected, B2B_RETURN_DAYS);
        };
    }
}
