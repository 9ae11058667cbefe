package dev.girolane.bank.berlin;

import static dev.girolane.bank.Malformed.required;
import static dev.girolane.bank.Malformed.unless;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.Malformed;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Recurrence;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** Reads how a periodic payment repeats, and the day of its first payment. */
final class RecurrenceReader {
    private RecurrenceReader() {}

    /** The first payment is on the first {@code dayOfExecution} from {@code startDate} on. */
    static PaymentOrder read(PaymentOrder order, PaymentWire.Initiation body, LocalDate start) {
        String given = body.dayOfExecution();
        unless(given == null || given.matches("0?[1-9]|[12][0-9]|3[01]"), "dayOfExecution", "must be from 1 to 31");
        Integer day = given == null ? null : Integer.valueOf(given);
        String name = required("frequency", body.recurrenceType() != null ? body.recurrenceType() : body.frequency())
                .strip();
        Recurrence.Type type =
                type(name, "31".equals(given), body.recurrenceType() != null ? "recurrenceType" : "frequency");
        LocalDate first = day == null ? start : firstDay(type, start, day);
        unless(
                body.executionRule() == null || Set.of("following", "preceding").contains(body.executionRule()),
                "executionRule",
                "must be following or preceding");
        unless(
                !name.equalsIgnoreCase("MonthlyVariable")
                        || (body.monthsOfExecution() != null
                                && Set.copyOf(OrderWriter.everyFourthMonth(first))
                                        .equals(new HashSet<>(body.monthsOfExecution()))),
                "monthsOfExecution",
                "must be every fourth month from startDate");
        int count = requireNonNullElse(body.count(), Recurrence.ENDLESS);
        unless(
                (count >= 2 && count <= 98) || count == Recurrence.ENDLESS,
                "count",
                "must be from 2 to 98, or 9999 for no end");
        unless(
                body.endDate() == null || !body.endDate().isBefore(first),
                "endDate",
                "must not be before startDate and the first dayOfExecution");

        boolean monthTooShort = day != null && type.isMonthly() && !type.atMonthEnd() && day != first.getDayOfMonth();
        boolean preceding = body.executionRule() == null
                ? type.atMonthEnd()
                : body.executionRule().equals("preceding");
        return order.on(first)
                .repeating(new Recurrence(
                        type,
                        count,
                        body.endDate(),
                        monthTooShort ? day : null,
                        preceding == type.atMonthEnd() ? null : preceding));
    }

    /** A frequency with the day 31 means the month's end, where there is a type for that. */
    private static Recurrence.Type type(String name, boolean monthEnd, String path) {
        return Stream.of(Recurrence.Type.values())
                .filter(one ->
                        one.name().equalsIgnoreCase(name) || one.frequency().equalsIgnoreCase(name))
                .min(Comparator.comparing(one -> one.atMonthEnd() != monthEnd))
                .orElseThrow(() -> new Malformed(
                        path,
                        "must be a frequency such as Monthly, or one of " + Arrays.toString(Recurrence.Type.values())));
    }

    private static LocalDate firstDay(Recurrence.Type type, LocalDate start, int day) {
        if (type == Recurrence.Type.WEEKLY || type == Recurrence.Type.BIWEEKLY) {
            unless(day <= 7, "dayOfExecution", "must be from 1 for Monday to 7 for Sunday");
            return start.with(TemporalAdjusters.nextOrSame(DayOfWeek.of(day)));
        }
        if (!type.isMonthly() || type.atMonthEnd()) {
            return start;
        }
        LocalDate month = day < start.getDayOfMonth() ? start.plusMonths(1) : start;
        return month.withDayOfMonth(Math.min(day, month.lengthOfMonth()));
    }
}
