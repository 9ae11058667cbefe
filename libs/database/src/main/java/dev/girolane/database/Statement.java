package dev.girolane.database;

import dev.girolane.model.id.Id;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import io.vertx.mutiny.sqlclient.Tuple;
import java.net.URI;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * SQL with {@code ?} for each parameter. Ids, enums, instants, currencies and account numbers are converted as the schemas
 * store them.
 */
public final class Statement {
    // Bounded by the code: SQL is never built from input.
    private static final Map<String, String> NUMBERED = new ConcurrentHashMap<>();

    private final String sql;
    private final List<@Nullable Object> parameters;

    private Statement(String sql, List<@Nullable Object> parameters) {
        this.sql = sql;
        this.parameters = parameters;
    }

    public static Statement of(String sql, @Nullable Object... parameters) {
        return new Statement(sql, List.of()).plus("", parameters);
    }

    /** Joins writes into one statement: one round trip, and all of them or none. None may have a WITH of its own. */
    public static Statement together(List<Statement> writes) {
        StringBuilder sql = new StringBuilder();
        List<@Nullable Object> parameters = new ArrayList<>();
        int last = writes.size() - 1;
        for (int i = 0; i < last; i++) {
            sql.append(i == 0 ? "WITH w" : ", w")
                    .append(i)
                    .append(" AS (")
                    .append(writes.get(i).sql)
                    .append(") ");
        }
        writes.forEach(write -> parameters.addAll(write.parameters));
        return new Statement(sql.append(writes.get(last).sql).toString(), parameters);
    }

    /**
     * Joins conditions with OR, and leaves out each that has an empty list and so matches nothing. Postgres takes such a condition as
     * proof of any partial index's predicate, and may then read the whole of that index.
     */
    public static Statement anyOf(Statement... conditions) {
        return Stream.of(conditions)
                .filter(condition -> condition.parameters.stream()
                        .noneMatch(value -> value instanceof Object[] list && list.length == 0))
                .reduce((first, second) -> first.plus("OR").plus(second))
                .map(any -> of("(").plus(any).plus(")"))
                .orElseGet(() -> of("false"));
    }

    /** The condition that a column has one of these values. */
    public static Statement in(String column, Collection<?> values) {
        return of(column + " = ANY (?)", (Object) column(values, value -> value));
    }

    /** One field of many rows, as an array parameter for {@code unnest(?::text[])}. */
    public static <T> String[] column(Collection<T> rows, Function<T, ? extends @Nullable Object> field) {
        return rows.stream()
                .map(row -> Objects.toString(stored(field.apply(row)), null))
                .toArray(String[]::new);
    }

    public Statement plus(String moreSql, @Nullable Object... more) {
        List<@Nullable Object> all = new ArrayList<>(parameters);
        for (Object parameter : more) {
            all.add(stored(parameter));
        }
        return new Statement(moreSql.isEmpty() ? sql : sql + " " + moreSql, all);
    }

    public Statement plus(Statement more) {
        return plus(more.sql, more.parameters.toArray());
    }

    /** Adds a clause with one parameter, unless its value is absent. */
    public Statement plusIfGiven(String clause, @Nullable Object value) {
        return value == null ? this : plus(clause, value);
    }

    String numberedSql() {
        return NUMBERED.computeIfAbsent(sql, text -> {
            AtomicInteger count = new AtomicInteger();
            return Pattern.compile("\\?").matcher(text).replaceAll(mark -> "\\$" + count.incrementAndGet());
        });
    }

    @Nullable
    Object[] values() {
        return parameters.toArray();
    }

    Tuple tuple() {
        return Tuple.wrap(parameters);
    }

    private static @Nullable Object stored(@Nullable Object value) {
        if (value instanceof Id id) {
            return id.value();
        }
        if (value instanceof Enum<?> constant) {
            return Json.name(constant);
        }
        if (value instanceof Instant instant) {
            return instant.atOffset(ZoneOffset.UTC);
        }
        boolean keptAsText = value instanceof Currency
                || value instanceof Iban
                || value instanceof Bic
                || value instanceof CreditorReference
                || value instanceof URI;
        return keptAsText ? String.valueOf(value) : value;
    }
}
