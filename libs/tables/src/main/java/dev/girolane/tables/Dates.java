package dev.girolane.tables;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the dates of one file. Whether 01/02 is in January or February is decided by the file's other dates. */
public final class Dates {
    private static final String TIME = "(?:[T ,].*)?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/.] ?(\\d{1,2})[-/.] ?(\\d{1,2})\\.?|(\\d\\d)(\\d\\d))" + TIME);
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d\\d)" + TIME);
    private static final Pattern DAY_AND_NAME = Pattern.compile(
            "(?:\\p{L}+,? )?(\\d{1,2})(?:st|nd|rd|th)?[-/. ]*(?:de )?(\\p{L}+)[-/., ]*(?:de )?(\\d{4}|\\d\\d)" + TIME);
    private static final Pattern NAME_AND_DAY =
            Pattern.compile("(?:\\p{L}+, )?(\\p{L}+)\\.? (\\d{1,2})(?:st|nd|rd|th)?,? (\\d{4})" + TIME);
    private static final Pattern SPREADSHEET_SERIAL = Pattern.compile("([3-7]\\d{4})(?:[.,]\\d+)?");
    private static final Map<String, Integer> MONTHS = months();

    private final Set<DateOrder> found = EnumSet.noneOf(DateOrder.class);
    private final @Nullable DateOrder given;

    public Dates(@Nullable DateOrder given) {
        this.given = given;
    }

    public static boolean looksLikeOne(String cell) {
        return Stream.of(YEAR_FIRST, YEAR_LAST, DAY_AND_NAME, NAME_AND_DAY, SPREADSHEET_SERIAL)
                .anyMatch(form -> form.matcher(cell).matches());
    }

    public void learn(String cell) {
        Matcher date = YEAR_LAST.matcher(cell);
        if (date.matches() && (number(date, 1) > 12 || number(date, 3) > 12)) {
            found.add(number(date, 1) > 12 ? DateOrder.DMY : DateOrder.MDY);
        }
    }

    /** Reads a date, or returns nothing if the cell does not look like one. */
    public Optional<LocalDate> read(long line, String cell) {
        try {
            return parse(line, cell).map(day -> plausible(line, day));
        } catch (DateTimeException wrong) {
            throw new UnreadableFile(line, "there is no such date as " + UnreadableFile.quote(cell) + ".");
        }
    }

    public static LocalDate plausible(long line, LocalDate day) {
        if (day.getYear() < 1970 || day.getYear() > 2199) {
            throw new UnreadableFile(line, "the date " + day + " is not in the years 1970 to 2199.");
        }
        return day;
    }

    private Optional<LocalDate> parse(long line, String cell) {
        Matcher date = YEAR_FIRST.matcher(cell);
        if (date.matches()) {
            int month = date.group(2) == null ? 4 : 2;
            return Optional.of(LocalDate.of(number(date, 1), number(date, month), number(date, month + 1)));
        }
        if (date.usePattern(YEAR_LAST).matches()) {
            boolean dayFirst = order(line, cell, date) == DateOrder.DMY;
            return Optional.of(
                    LocalDate.of(year(date, 4), number(date, dayFirst ? 3 : 1), number(date, dayFirst ? 1 : 3)));
        }
        if (date.usePattern(DAY_AND_NAME).matches()) {
            return month(date.group(2)).map(month -> LocalDate.of(year(date, 3), month, number(date, 1)));
        }
        if (date.usePattern(NAME_AND_DAY).matches()) {
            return month(date.group(1)).map(month -> LocalDate.of(year(date, 3), month, number(date, 2)));
        }
        return date.usePattern(SPREADSHEET_SERIAL).matches()
                ? Optional.of(LocalDate.of(1899, 12, 30).plusDays(number(date, 1)))
                : Optional.empty();
    }

    /** Decides between day first and month first. A date with dots has its day first, unless the file shows otherwise. */
    private DateOrder order(long line, String cell, Matcher date) {
        if (given != null || found.size() == 1) {
            return given != null ? given : found.iterator().next();
        }
        if (found.isEmpty() && (date.group(2).equals(".") || number(date, 1) == number(date, 3))) {
            return DateOrder.DMY;
        }
        throw new UnreadableFile(
                line,
                "the date " + UnreadableFile.quote(cell)
                        + " may have its day or its month first. Add date_order=dmy or date_order=mdy.");
    }

    private static Optional<Integer> month(String name) {
        return Optional.ofNullable(MONTHS.get(Headings.fold(name))).filter(month -> month > 0);
    }

    private static int year(Matcher date, int group) {
        int year = number(date, group);
        // The digits decide and not the value, because 0001 is what some programs write for "no date".
        return date.group(group).length() > 2 ? year : year + (year < 80 ? 2000 : 1900);
    }

    private static int number(Matcher date, int group) {
        return Integer.parseInt(date.group(group));
    }

    /** Maps month names to numbers. A name that means different months in different languages maps to 0, and is not accepted. */
    private static Map<String, Integer> months() {
        Map<String, Integer> months = new HashMap<>(Map.of("sept", 9, "mrz", 3));
        for (String language : "en de nl fr es it pt pl cs sl hu ro sv da no fi".split(" ")) {
            for (Month month : Month.values()) {
                Stream.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)
                        .map(style -> Headings.fold(month.getDisplayName(style, Locale.forLanguageTag(language))))
                        .forEach(name -> months.merge(
                                name, month.getValue(), (one, other) -> one.equals(other) ? one : Integer.valueOf(0)));
            }
        }
        return months;
    }
}
