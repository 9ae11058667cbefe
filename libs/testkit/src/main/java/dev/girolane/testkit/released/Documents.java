package dev.girolane.testkit.released;

import org.jspecify.annotations.Nullable;

/**
 * The documents in one column, and the record that today's code reads them into.
 *
 * @param column as {@code table.column}
 * @param table where they are after the migrations
 * @param value the SQL that gives a row's documents
 * @param purpose the SQL that gives what a row's document was sealed for, if it is sealed
 */
public record Documents(
        String column,
        Class<?> type,
        String table,
        String value,
        String condition,
        @Nullable String purpose) {
    public static Documents in(String column, Class<?> type) {
        return new Documents(column, type, column.substring(0, column.indexOf('.')), column, "true", null);
    }

    /** For a record that is private to its package. A nested one is named as in {@code pis.payment.ApiPayment$Terms}. */
    public static Documents in(String column, String typeBelowGirolane) {
        try {
            return in(column, Class.forName("dev.girolane." + typeBelowGirolane));
        } catch (ClassNotFoundException moved) {
            throw new IllegalArgumentException("Name the record that " + column + " is read into today.", moved);
        }
    }

    /** Narrows the rows, for a column that holds more than one kind of document. */
    public Documents where(String sql) {
        return new Documents(column, type, table, value, sql, purpose);
    }

    /** For documents that a migration moves to another {@code table.column}. */
    public Documents movedTo(String other) {
        return new Documents(column, type, other.substring(0, other.indexOf('.')), other, condition, purpose);
    }

    public Documents sealedFor(String sql) {
        return new Documents(column, type, table, value, condition, sql);
    }

    public Documents oneInEachElement() {
        return new Documents(column, type, table, "unnest(" + column + ")", condition, purpose);
    }

    String query() {
        return "SELECT %s::text, %s FROM %s WHERE %s::text <> 'null' AND %s"
                .formatted(value, purpose, table, table + column.substring(column.indexOf('.')), condition);
    }
}
