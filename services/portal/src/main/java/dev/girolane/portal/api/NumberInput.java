package dev.girolane.portal.api;

import dev.girolane.money.Codes;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Currency;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people type them, and refuses what could mean two things. */
public final class NumberInput {
    private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,15}([.,]\\d{1,4})?");

    private NumberInput() {}

    /** In minor units. A point or a comma marks the decimals, so {@code 1,000} is refused and not taken for one euro. */
    public static long amount(String name, String text, Currency currency) {
        int decimals = currency.getDefaultFractionDigits();
        return decimal(text, decimals)
                .orElseThrow(() -> Refused.field(name, Flaw.Kind.NOT_AN_AMOUNT))
                .movePointRight(decimals)
                .longValueExact();
    }

    /** As basis points. */
    public static int percentage(String name, String text) {
        return percent(name, text, 2).movePointRight(2).intValueExact();
    }

    /** With the four decimals that taxes and discounts may have. */
    public static BigDecimal percent(String name, String text) {
        return percent(name, text, 4);
    }

    private static BigDecimal percent(String name, String text, int decimals) {
        return decimal(text.replace("%", ""), decimals)
                .filter(number -> number.signum() >= 0 && number.compareTo(BigDecimal.valueOf(100)) <= 0)
                .orElseThrow(() -> Refused.of(new Flaw(name, Flaw.Kind.NOT_A_PERCENTAGE, null, (long) decimals, null)));
    }

    public static int wholeNumber(String name, String text) {
        if (!text.matches("\\d{1,9}")) {
            throw Refused.field(name, Flaw.Kind.NOT_A_WHOLE_NUMBER);
        }
        return Integer.parseInt(text);
    }

    public static Currency currency(String text) {
        try {
            return Codes.currency(text);
        } catch (IllegalArgumentException unknown) {
            throw Refused.field("currency", Flaw.Kind.INVALID);
        }
    }

    /** Null if nothing was typed. */
    public static @Nullable LocalDate day(String name, String text) {
        try {
            LocalDate day = text.isEmpty() ? null : LocalDate.parse(text);
            if (day != null && (day.getYear() < 1971 || day.getYear() > 9000)) {
                throw Refused.field(name, Flaw.Kind.NOT_A_DATE);
            }
            return day;
        } catch (DateTimeException invalid) {
            throw Refused.field(name, Flaw.Kind.NOT_A_DATE);
        }
    }

    /** For a period whose last day is typed, where the API wants the first that is left out. */
    public static @Nullable LocalDate dayAfter(String name, String text) {
        LocalDate day = day(name, text);
        return day == null ? null : day.plusDays(1);
    }

    private static Optional<BigDecimal> decimal(String text, int decimals) {
        return Optional.of(text.replaceAll("[\\s\\p{Z}]", ""))
                .filter(DECIMAL.asMatchPredicate())
                .map(compact -> new BigDecimal(compact.replace(',', '.')))
                .filter(number -> number.scale() <= decimals && number.precision() - number.scale() + decimals <= 18);
    }
}
