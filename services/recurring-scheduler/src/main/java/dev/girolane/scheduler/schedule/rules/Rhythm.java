package dev.girolane.scheduler.schedule.rules;

import dev.girolane.model.schedule.RecurrenceView;
import dev.girolane.money.BankingCalendar;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;

/**
 * The dates of a recurrence. Each is reckoned from the anchor, so one that is clipped or moved shifts no other.
 *
 * @param day of the month, which the anchor itself may be too early in a short month to show
 */
public record Rhythm(RecurrenceView recurrence, LocalDate anchor, int day) {
    /** The calendars know no holidays after it. */
    public static final LocalDate LAST_DAY = LocalDate.of(2099, 12, 31);

    private static final int HALF_MONTH_DAYS = 15;
    // More than a month's end and a run of holidays together can add to a date.
    private static final int MOST_DAYS_MOVED = 45;

    public static Rhythm from(RecurrenceView recurrence, LocalDate anchor) {
        return new Rhythm(recurrence, anchor, anchor.getDayOfMonth());
    }

    public LocalDate first() {
        return date(0);
    }

    /** Dates that holidays push onto the same banking day count as one. */
    public LocalDate after(LocalDate earlier) {
        return date(indexAfter(earlier));
    }

    public LocalDate onOrAfter(LocalDate earliest) {
        return after(earliest.minusDays(1));
    }

    public List<LocalDate> dates(LocalDate first, int count) {
        return Stream.iterate(first, this::after).limit(count).toList();
    }

    /** Another recurrence that starts where this one has the given date, as it was before it was clipped or moved. */
    Rhythm changedAt(LocalDate date, RecurrenceView other) {
        long index = indexAfter(date.minusDays(1));
        // An earlier change can have left the date off this rhythm, and a daily date is never a moved one.
        if (!date(index).equals(date) || recurrence.unit() == RecurrenceView.Unit.DAY) {
            return from(other, date);
        }
        LocalDate start = nominal(index);
        boolean keepsDay = !recurrence.endOfMonth()
                && (recurrence.unit() == RecurrenceView.Unit.MONTH || recurrence.unit() == RecurrenceView.Unit.YEAR);
        return new Rhythm(other, start, keepsDay ? day : start.getDayOfMonth());
    }

    /** Gives a due date as it was before a holiday moved it. */
    LocalDate unmoved(LocalDate date) {
        long index = indexAfter(date.minusDays(1));
        return date(index).equals(date) && recurrence.unit() != RecurrenceView.Unit.DAY ? nominal(index) : date;
    }

    public static int longestStepDays(RecurrenceView recurrence) {
        int unitDays = switch (recurrence.unit()) {
            case DAY -> 1;
            case WEEK -> 7;
            case HALF_MONTH -> 16;
            case MONTH -> 31;
            case YEAR -> 366;
        };
        return unitDays * recurrence.every();
    }

    private long indexAfter(LocalDate earlier) {
        long index =
                Math.max(0, (ChronoUnit.DAYS.between(anchor, earlier) - MOST_DAYS_MOVED) / longestStepDays(recurrence));
        while (!date(index).isAfter(earlier)) {
            index++;
        }
        return index;
    }

    private LocalDate date(long index) {
        LocalDate nominal = nominal(index);
        RecurrenceView.Calendar named = recurrence.calendar();
        if (named == null) {
            return nominal;
        }
        BankingCalendar calendar = BankingCalendar.valueOf(named.name());
        return recurrence.endOfMonth() ? calendar.onOrBefore(nominal) : calendar.onOrAfter(nominal);
    }

    private LocalDate nominal(long index) {
        long units = index * recurrence.every();
        YearMonth month = YearMonth.from(anchor);
        int wanted = recurrence.endOfMonth() ? 31 : day;
        return switch (recurrence.unit()) {
            case DAY -> anchor.plusDays(units);
            case WEEK -> anchor.plusWeeks(units);
            case HALF_MONTH -> halfMonthly(month, units);
            case MONTH -> clipped(month.plusMonths(units), wanted);
            case YEAR -> clipped(month.plusYears(units), wanted);
        };
    }

    private LocalDate halfMonthly(YearMonth month, long halves) {
        boolean startsLate = day > HALF_MONTH_DAYS;
        int earlyDay = startsLate ? day - HALF_MONTH_DAYS : day;
        long half = startsLate ? halves + 1 : halves;
        return clipped(month.plusMonths(half / 2), half % 2 == 0 ? earlyDay : earlyDay + HALF_MONTH_DAYS);
    }

    private static LocalDate clipped(YearMonth month, int day) {
        return month.atDay(Math.min(day, month.lengthOfMonth()));
    }
}
