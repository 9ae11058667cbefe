package dev.girolane.testkit.released;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What the schema of the connected role holds. */
record Inventory(Connection connection) {
    /** Text that begins as JSON does, or as a sealed value does with its key's id and nonce. */
    private static final String DOCUMENT = "'^(\\{\"|\\[\\{|[0-9a-f]{8}\\.[A-Za-z0-9+/]{16}\\.)'";

    Set<String> emptyTables() throws SQLException {
        Set<String> empty = new TreeSet<>();
        for (List<String> table : rows("SELECT tablename FROM pg_tables WHERE schemaname = current_user")) {
            if (rows("SELECT 1 FROM " + table.get(0) + " LIMIT 1").isEmpty()) {
                empty.add(table.get(0));
            }
        }
        return empty;
    }

    /** As {@code table.column}: the JSON columns, and the text columns in which a document or a sealed value is found. */
    Set<String> documentColumns() throws SQLException {
        Set<String> columns = new TreeSet<>();
        for (List<String> column : rows("""
                SELECT table_name, column_name, udt_name FROM information_schema.columns JOIN pg_tables ON tablename = table_name
                WHERE table_schema = current_user AND schemaname = current_user AND udt_name IN ('json', 'jsonb', 'text', '_text')""")) {
            String value = column.get(1) + (column.get(2).equals("_text") ? "[1]" : "");
            if (column.get(2).startsWith("json")
                    || !rows("SELECT 1 FROM " + column.get(0) + " WHERE " + value + " ~ " + DOCUMENT + " LIMIT 1")
                            .isEmpty()) {
                columns.add(column.get(0) + "." + column.get(1));
            }
        }
        return columns;
    }

    Set<String> jobKinds() throws SQLException {
        Set<String> kinds = new TreeSet<>();
        if (!rows("SELECT 1 FROM pg_tables WHERE schemaname = current_user AND tablename = 'job'")
                .isEmpty()) {
            rows("SELECT kind FROM job").forEach(row -> kinds.add(row.get(0)));
        }
        return kinds;
    }

    List<List<String>> rows(String query) throws SQLException {
        List<List<String>> rows = new ArrayList<>();
        try (Statement sql = connection.createStatement();
                ResultSet result = sql.executeQuery(query)) {
            while (result.next()) {
                List<String> row = new ArrayList<>();
                for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                    row.add(result.getString(i));
                }
                rows.add(row);
            }
        }
        return rows;
    }
}
