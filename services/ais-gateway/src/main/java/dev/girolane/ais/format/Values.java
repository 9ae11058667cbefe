package dev.girolane.ais.format;

import dev.girolane.money.Codes;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.tables.UnreadableFile;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses the amounts, days and account numbers that every format has. */
public final class Values {
    private static final long LARGEST_MINOR_UNITS = 1_000_000_000_000_000L;
    private static final Pattern PLAIN_NUMBER = Pattern.compile("\\+?(\\d{1,30}(\\.\\d{0,20})?|\\.\\d{1,20})");
    private static final Pattern IBAN_LIKE = Pattern.compile("[A-Z]{2}\\d{2}[A-Z0-9]{11,33}");

    private Values() {}

    /** @param decimal unsigned, with a point for its decimal mark */
    public static Money money(long line, String decimal, Currency currency, boolean negative) {
        try {
            if (!PLAIN_NUMBER.matcher(decimal).matches()) {
                throw new IllegalArgumentException("is not a number");
            }
            Money money = Money.ofDecimal(new BigDecimal(decimal), currency);
            if (money.minorUnits() > LARGEST_MINOR_UNITS) {
                throw new IllegalArgumentException("is too large");
            }
            return negative ? money.negated() : money;
        } catch (IllegalArgumentException wrong) {
            throw new UnreadableFile(
                    line, "the amount " + UnreadableFile.quote(decimal) + " " + wrong.getMessage() + ".");
        }
    }

    public static Currency currency(long line, @Nullable String code) {
        try {
            return Codes.currency(Objects.toString(code, ""));
        } catch (IllegalArgumentException unknown) {
            throw new UnreadableFile(line, "the currency " + UnreadableFile.quote(code) + " is no ISO 4217 code.");
        }
    }

    /** Finds the IBAN in an account's name, which may have a BIC before it, a currency after it, and spaces. */
    public static Optional<Iban> ibanIn(@Nullable String text) {
        return IBAN_LIKE
                .matcher(Objects.toString(text, "").replaceAll("\\s", "").toUpperCase(Locale.ROOT))
                .results()
                .flatMap(found -> Stream.of(
                        found.group(), found.group().substring(0, found.group().length() - 3)))
                .flatMap(Values::iban)
                .findFirst();
    }

    private static Stream<Iban> iban(String text) {
        try {
            return Stream.of(new Iban(text));
        } catch (IllegalArgumentException other) {
            return Stream.empty();
        }
    }
}
