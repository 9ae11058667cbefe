package dev.girolane.bank.order;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a standing order repeats.
 *
 * @param count how many payments there are; {@link #ENDLESS} until it is cancelled or its last day has passed
 * @param dayOfMonth where it is not that of the first payment, whose month may be too short for it
 * @param preceding where it is not what the type implies; see {@link #movesBack}
 */
public record Recurrence(
        Type type,
        int count,
        @Nullable LocalDate lastDay,
        @Nullable Integer dayOfMonth,
        @Nullable Boolean preceding) {
    public Recurrence(Type type, int count, @Nullable LocalDate lastDay) {
        this(type, count, lastDay, null, null);
    }

    /** Whether a payment that falls on a holiday is made on the banking day before it, and not on the one after. */
    public boolean movesBack() {
        return preceding == null ? type.atMonthEnd() : preceding;
    }

    public static final int ENDLESS = 9999;

    public enum Type {
        DAILY(0, "Daily"),
        WEEKLY(0, "Weekly"),
        BIWEEKLY(0, "EveryTwoWeeks"),
        MONTHLY_SAME_DAY(1, "Monthly"),
        MONTHLY_EOM(1, "Monthly"),
        EVERY_TWO_MONTHS(2, "EveryTwoMonths"),
        QUARTERLY_SAME_DAY(3, "Quarterly"),
        QUARTERLY_EOM(3, "Quarterly"),
        TRI_ANNUALLY_SAME_DAY(4, "MonthlyVariable"),
        SEMI_ANNUALLY_SAME_DAY(6, "SemiAnnual"),
        SEMI_ANNUALLY_EOM(6, "SemiAnnual"),
        YEARLY_SAME_DAY(12, "Annual"),
        YEARLY_EOM(12, "Annual"),
        EVERY_MINUTE_SANDBOX_ONLY(0, "Daily");

        private final int months;
        private final String frequency;

        Type(int months, String frequency) {
            this.months = months;
            this.frequency = frequency;
        }

        /** Returns the nearest Berlin Group frequency. */
        public String frequency() {
            return frequency;
        }

        /** Returns the type that repeats after that many months, or null if there is none. */
        public static @Nullable Type everyMonths(int months, boolean atMonthEnd) {
            return Stream.of(values())
                    .filter(type -> type.months == months && type.atMonthEnd() == atMonthEnd)
                    .findFirst()
                    .orElse(null);
        }

        /** Names the time between two payments, for a page's phrase. With {@code months}, {@link #months} says how many. */
        public String interval() {
            return switch (this) {
                case EVERY_MINUTE_SANDBOX_ONLY -> "minute";
                case DAILY -> "day";
                case WEEKLY -> "week";
                case BIWEEKLY -> "two_weeks";
                default -> months == 1 ? "month" : months == 12 ? "year" : "months";
            };
        }

        public int months() {
            return months;
        }

        public boolean isMonthly() {
            return months > 0;
        }

        public boolean atMonthEnd() {
            return name().endsWith("_EOM");
        }
    }

    /** The day of a payment, counted from 0, before it is moved to a banking day. Each is reckoned from the first, so none drifts. */
    public LocalDate nominalDay(LocalDate first, int index) {
        return switch (type) {
            case EVERY_MINUTE_SANDBOX_ONLY -> first;
            case DAILY -> first.plusDays(index);
            case WEEKLY -> first.plusWeeks(index);
            case BIWEEKLY -> first.plusWeeks(2L * index);
            default -> {
                LocalDate day = first.plusMonths((long) type.months * index);
                int wanted = type.atMonthEnd() ? 31 : requireNonNullElse(dayOfMonth, day.getDayOfMonth());
                yield day.withDayOfMonth(Math.min(wanted, day.lengthOfMonth()));
            }
        };
    }
}
