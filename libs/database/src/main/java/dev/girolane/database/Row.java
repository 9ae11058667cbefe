package dev.girolane.database;

import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import dev.girolane.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One row of a result, read by column name. A method without "optional" in its name is for a NOT NULL column. */
public final class Row {
    private final io.vertx.sqlclient.Row row;

    Row(io.vertx.sqlclient.Row row) {
        this.row = row;
    }

    public String text(String column) {
        return row.getString(column);
    }

    public @Nullable String optionalText(String column) {
        return row.getString(column);
    }

    public <T> @Nullable T optional(String column, Function<String, T> parse) {
        String text = row.getString(column);
        return text == null ? null : parse.apply(text);
    }

    public long number(String column) {
        return row.getLong(column);
    }

    public int integer(String column) {
        return row.getInteger(column);
    }

    public @Nullable Integer optionalInteger(String column) {
        return row.getInteger(column);
    }

    public boolean flag(String column) {
        return row.getBoolean(column);
    }

    public Instant instant(String column) {
        return row.getOffsetDateTime(column).toInstant();
    }

    public @Nullable Instant optionalInstant(String column) {
        return row.getValue(column) == null ? null : instant(column);
    }

    public LocalDate date(String column) {
        return row.getLocalDate(column);
    }

    public List<String> texts(String column) {
        return List.of(row.getArrayOfStrings(column));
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
        return row.getLong(column);
    }

    public @Nullable LocalDate optionalDate(String column) {
        return row.getLocalDate(column);
    }
}
