package dev.girolane.database;

import dev.girolane.model.json.Json;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Many rows as one statement, with one array parameter for each column. Its text is the same however many rows there are. */
public final class Rows<T> {
    private final Collection<T> rows;
    private final List<String> names = new ArrayList<>();
    private final List<String> casts = new ArrayList<>();
    private final List<String[]> arrays = new ArrayList<>();

    private Rows(Collection<T> rows) {
        this.rows = rows;
    }

    public static <T> Rows<T> of(Collection<T> rows) {
        return new Rows<>(rows);
    }

    public Rows<T> text(String name, Function<T, ? extends @Nullable Object> field) {
        return column(name, "text", field);
    }

    public Rows<T> json(String name, Function<T, ? extends @Nullable Object> field) {
        return column(
                name,
                "json",
                row -> Optional.ofNullable(field.apply(row)).map(Json::write).orElse(null));
    }

    public Rows<T> column(String name, String type, Function<T, ? extends @Nullable Object> field) {
        names.add(name);
        casts.add("given." + name + "::" + type);
        arrays.add(Statement.column(rows, field));
        return this;
    }

    /** Inserts them in their order. */
    public Statement insertInto(String table) {
        return Statement.of(
                "INSERT INTO " + table + " (" + String.join(", ", names) + ") SELECT " + String.join(", ", casts)
                        + " FROM " + source(),
                arrays.toArray());
    }

    /** Finds each row by the first column, which must be text, and sets the others. */
    public Statement update(String table) {
        String key = table + "." + names.get(0);
        String assignments = IntStream.range(1, names.size())
                .mapToObj(i -> names.get(i) + " = " + casts.get(i))
                .collect(Collectors.joining(", "));
        // The second condition keeps a plan that was made while the table was small from reading all of it later.
        return Statement.of("UPDATE " + table + " SET " + assignments + " FROM " + source(), arrays.toArray())
                .plus("WHERE " + key + " = given." + names.get(0) + " AND " + key + " = ANY (?)", (Object)
                        arrays.get(0));
    }

    private String source() {
        return "unnest(" + String.join(", ", Collections.nCopies(names.size(), "?::text[]")) + ") AS given ("
                + String.join(", ", names) + ")";
    }
}
