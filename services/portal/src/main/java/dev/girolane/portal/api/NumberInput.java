package dev.girolane.portal.api;

import dev.girolane.money.Codes;
import dev.girolane.money.Money;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Currency;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people type them, and refuses what could mean two things. */
public final class NumberInput {
    private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,15}([.,]\\d{1,4})?");

    private NumberInput() {}

    /** In minor units. A point or a comma marks the decimals, so {@code 1,000} is refused and not taken for one euro. */
    public static long amount(String name, String text, Currency currency) {
        return scaled(name, text, currency.getDefaultFractionDigits());
    }

    /** As basis points. */
    public static int percentage(String name, String text) {
        long points = scaled(name, text.replace("%", ""), 2);
        if (points < 0 || points > 10_000) {
            throw Refused.invalid(name + " must be from 0 to 100.");
        }
        return (int) points;
    }

    public static int wholeNumber(String name, String text) {
        if (!text.matches("\\d{1,9}")) {
            throw Refused.invalid(name + " must be a whole number.");
        }
        return Integer.parseInt(text);
    }

    public static Currency currency(String text) {
        try {
            return Codes.currency(text);
        } catch (IllegalArgumentException unknown) {
            throw Refused.invalid("currency " + unknown.getMessage() + ".");
        }
    }

    /** For a period whose last day is typed, where the API wants the first that is left out. */
    public static @Nullable LocalDate dayAfter(String name, String text) {
        try {
            return text.isEmpty() ? null : LocalDate.parse(text).plusDays(1);
        } catch (DateTimeException invalid) {
            throw Refused.invalid(name + " must be a date such as 2026-01-31.");
        }
    }

    /** The API speaks of an amount in minor units, which to whoever typed 45.00 would read as a hundred times too much. */
    static String withAmountsAsTyped(String refusal, Currency currency) {
        return Pattern.compile("(?<=\\bamount must [a-z ]{1,40})\\d{1,18}(?![.,]?\\d)")
                .matcher(refusal)
                .replaceAll(units -> new Money(Long.parseLong(units.group()), currency).toString());
    }

    private static long scaled(String name, String text, int decimals) {
        String compact = text.replaceAll("[\\s\\p{Z}]", "");
        if (DECIMAL.matcher(compact).matches()) {
            BigDecimal number = new BigDecimal(compact.replace(',', '.'));
            if (number.scale() <= decimals && number.precision() - number.scale() + decimals <= 18) {
                return number.movePointRight(decimals).longValueExact();
            }
        }
        throw Refused.invalid(
                name + " must be a number such as " + BigDecimal.valueOf(1250).setScale(decimals)
                        + ", with no more decimals than that and no mark between the thousands.");
    }
}
