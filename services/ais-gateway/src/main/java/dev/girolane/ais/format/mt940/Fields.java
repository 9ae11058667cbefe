package dev.girolane.ais.format.mt940;

import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.ais.format.Values;
import dev.girolane.money.Money;
import dev.girolane.tables.UnreadableFile;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Currency;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the fields that have a fixed form: entries, balances and totals. */
final class Fields {
    private static final Pattern BALANCE = Pattern.compile("([CD]) ?(\\d{6}) ?([A-Z]{3}) ?(\\d+[,.]?\\d*)");
    private static final Pattern TOTAL = Pattern.compile("\\d{1,5}([A-Z]{3})(\\d{1,12}[,.]?\\d{0,2})");
    private static final Pattern ENTRY = Pattern.compile(
            "(?s)(\\d{6})(\\d{4}| {4})? ?(R?[CD]R?|E[CD])[A-Z]? ?(\\d+[,.]\\d*|\\d+)(?: {0,15}[A-Z]|$)(.{0,3})(.*)");

    /**
     * Field 61.
     *
     * @param expected whether it is only announced, and not booked
     * @param type such as TRF
     */
    record Entry(
            LocalDate day,
            LocalDate valueDate,
            Money amount,
            boolean expected,
            boolean reversal,
            String type,
            String ownReference,
            @Nullable String bankReference) {
        long booked() {
            return expected ? 0 : amount.minorUnits();
        }
    }

    private Fields() {}

    static Entry entry(Line line, @Nullable Currency currency) {
        Matcher field = ENTRY.matcher(line.value().strip());
        if (!field.matches() || currency == null) {
            throw new UnreadableFile(
                    line.number(),
                    currency == null
                            ? "an entry comes before any balance names the currency."
                            : "the entry " + UnreadableFile.quote(line.value())
                                    + " does not start with a date, C or D, and an amount.");
        }
        String mark = field.group(3);
        boolean reversal = mark.startsWith("R");
        String[] references = field.group(6).split("//", 2);
        LocalDate valueDate = day(line.number(), field.group(1));
        return new Entry(
                bookingDay(line.number(), valueDate, field.group(2)),
                valueDate,
                Values.money(line.number(), field.group(4).replace(',', '.'), currency, mark.contains("D") != reversal),
                mark.startsWith("E"),
                reversal,
                field.group(5),
                Objects.toString(SourceEntry.clean(references[0]), ""),
                references.length > 1 ? SourceEntry.clean(references[1]) : null);
    }

    static StatementHandler.Balance balance(Line line) {
        String value = line.value().strip();
        Matcher field = BALANCE.matcher(value);
        if (!field.lookingAt() || value.substring(field.end()).matches("[,.\\d].*")) {
            throw new UnreadableFile(
                    line.number(),
                    "the balance " + UnreadableFile.quote(value) + " is not C or D, a date, a currency and an amount.");
        }
        return new StatementHandler.Balance(
                Values.money(
                        line.number(),
                        field.group(4).replace(',', '.'),
                        Values.currency(line.number(), field.group(3)),
                        field.group(1).equals("D")),
                day(line.number(), field.group(2)));
    }

    /** Reads field 90C or 90D of an interim report. The total of the debits is negative. */
    static Optional<Money> total(Line line) {
        Matcher field = TOTAL.matcher(line.value().strip());
        return field.matches()
                ? Optional.of(Values.money(
                        line.number(),
                        field.group(2).replace(',', '.'),
                        Values.currency(line.number(), field.group(1)),
                        line.is("90D")))
                : Optional.empty();
    }

    /** Reads the currency of field 34F. */
    static Currency currency(Line line) {
        String value = line.value().strip();
        return Values.currency(line.number(), value.substring(0, Math.min(3, value.length())));
    }

    /** The booking day has no year, and is the one nearest to the value date. */
    private static LocalDate bookingDay(int line, LocalDate value, @Nullable String monthAndDay) {
        return monthAndDay == null || monthAndDay.isBlank() || monthAndDay.equals("0000")
                ? value
                : IntStream.rangeClosed(value.getYear() - 1, value.getYear() + 1)
                        .mapToObj(year -> day(line, year, monthAndDay))
                        .min(Comparator.comparing(day -> Math.abs(ChronoUnit.DAYS.between(value, day))))
                        .orElseThrow();
    }

    private static LocalDate day(int line, String digits) {
        int year = Integer.parseInt(digits.substring(0, 2));
        return day(line, year + (year < 80 ? 2000 : 1900), digits.substring(2));
    }

    /** Banks that count thirty days to a month write 30 February. */
    private static LocalDate day(int line, int year, String monthAndDay) {
        try {
            YearMonth month = YearMonth.of(year, Integer.parseInt(monthAndDay.substring(0, 2)));
            int day = Integer.parseInt(monthAndDay.substring(2));
            return month.atDay(day <= 30 ? Math.min(day, month.lengthOfMonth()) : day);
        } catch (DateTimeException wrong) {
            throw new UnreadableFile(line, "there is no month and day " + monthAndDay + ".");
        }
    }
}
