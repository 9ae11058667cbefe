package dev.girolane.database;

import static java.util.Objects.requireNonNull;

import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import dev.girolane.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Currency;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One row of a result, read by column name. A method without "optional" in its name is for a NOT NULL column. */
public final class Row {
    private final Function<String, @Nullable Object> values;

    Row(Function<String, @Nullable Object> values) {
        this.values = values;
    }

    public String text(String column) {
        return (String) values.apply(column);
    }

    public @Nullable String optionalText(String column) {
        return (String) values.apply(column);
    }

    public <T> @Nullable T optional(String column, Function<String, T> parse) {
        String text = optionalText(column);
        return text == null ? null : parse.apply(text);
    }

    public long number(String column) {
        return ((Number) required(column)).longValue();
    }

    public int integer(String column) {
        return ((Number) required(column)).intValue();
    }

    public @Nullable Integer optionalInteger(String column) {
        return values.apply(column) == null ? null : integer(column);
    }

    public boolean flag(String column) {
        return (Boolean) required(column);
    }

    public Instant instant(String column) {
        return ((OffsetDateTime) required(column)).toInstant();
    }

    public @Nullable Instant optionalInstant(String column) {
        return values.apply(column) == null ? null : instant(column);
    }

    public LocalDate date(String column) {
        return (LocalDate) values.apply(column);
    }

    public List<String> texts(String column) {
        return List.of((String[]) required(column));
    }

    public <E extends Enum<E>> E constant(String column, Class<E> type) {
        return Json.constant(type, text(column));
    }

    public Mode mode() {
        return constant("mode", Mode.class);
    }

    public Currency currency() {
        return Currency.getInstance(text("currency"));
    }

    /** An amount in the row's {@code currency}. */
    public Money money(String column) {
        return new Money(number(column), currency());
    }

    /** A document, selected as {@code column::text}. */
    public <T> T json(String column, Class<T> type) {
        return Json.read(text(column), type);
    }

    public @Nullable Long optionalNumber(String column) {
        return values.apply(column) == null ? null : number(column);
    }

    public @Nullable LocalDate optionalDate(String column) {
        return (LocalDate) values.apply(column);
    }

    private Object required(String column) {
        return requireNonNull(values.apply(column), column);
    }
}
