package dev.girolane.web.input;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.json.Json;
import dev.girolane.money.Codes;
import dev.girolane.web.problem.Problem;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a value that came as text, and names it if it is bad. {@link QueryConverters} does so for a resource's typed parameters. */
public final class Query {
    private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

    private Query() {}

    public static @Nullable String text(String name, @Nullable String value) {
        if (value != null && !Text.isStorable(value)) {
            throw Problem.invalid(name, Text.NOT_STORABLE);
        }
        return value == null || value.isEmpty() ? null : value;
    }

    public static <E extends Enum<E>> @Nullable E constant(String name, @Nullable String value, Class<E> type) {
        return parse(name, value, text -> Json.constant(type, text), Mismatches.expected(type));
    }

    /** A time, or a date, which means its first moment in UTC. */
    public static @Nullable Instant instant(String name, @Nullable String value) {
        return parse(name, value, Query::parseInstant, Mismatches.expected(Instant.class));
    }

    public static @Nullable LocalDate date(String name, @Nullable String value) {
        return parse(name, value, Query::parseDate, Mismatches.expected(LocalDate.class));
    }

    static @Nullable Currency currency(String name, @Nullable String value) {
        return parse(name, value, Codes::currency, "must be an ISO 4217 currency code, such as EUR");
    }

    public static <T> T required(String name, @Nullable T value) {
        if (value == null) {
            throw Problem.invalid(name, "is required");
        }
        return value;
    }

    public static boolean flag(String name, @Nullable String value) {
        String given = requireNonNullElse(text(name, value), "false").strip().toLowerCase(Locale.ROOT);
        if (!given.equals("true") && !given.equals("false")) {
            throw Problem.invalid(name, Mismatches.expected(Boolean.class));
        }
        return given.equals("true");
    }

    public static int integer(String name, @Nullable String value, int least, int most, int otherwise) {
        String expected = "must be a whole number from " + least + " to " + most;
        int number = requireNonNullElse(parse(name, value, Integer::parseInt, expected), otherwise);
        if (number < least || number > most) {
            throw Problem.invalid(name, expected);
        }
        return number;
    }

    public static <T> @Nullable T parse(
            String name, @Nullable String value, Function<String, T> parser, String expected) {
        String given = text(name, value);
        try {
            return given == null ? null : parser.apply(given.strip());
        } catch (IllegalArgumentException | DateTimeException invalid) {
            throw Problem.invalid(name, expected);
        }
    }

    private static LocalDate parseDate(String text) {
        LocalDate date = LocalDate.parse(text);
        inRange(date.atStartOfDay().toInstant(ZoneOffset.UTC));
        return date;
    }

    private static Instant parseInstant(String text) {
        // A plus sign that was not escaped in the URL arrives as a space.
        return inRange(
                text.length() == 10
                        ? LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC)
                        : OffsetDateTime.parse(text.replace(' ', '+')).toInstant());
    }

    private static Instant inRange(Instant instant) {
        if (instant.isBefore(Instant.EPOCH) || instant.isAfter(LATEST)) {
            throw new DateTimeException("out of range");
        }
        return instant;
    }
}
