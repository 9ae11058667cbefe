package dev.girolane.acceptance.harness;

import dev.girolane.servers.DatabaseUrl;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** A state of the database that no route can both bring about and undo, for the length of a block. */
public record DatabaseChange(String change, String undoing) {
    /** Holds one account's new rows in that table to a condition. Other accounts notice nothing. */
    public static DatabaseChange checking(String table, String account, String condition) {
        return new DatabaseChange(
                "ALTER TABLE %s ADD CONSTRAINT under_test CHECK (CASE WHEN account_id = '%s' THEN %s END) NOT VALID"
                        .formatted(table, account, condition),
                "ALTER TABLE " + table + " DROP CONSTRAINT under_test");
    }

    public void during(Runnable steps) {
        execute(change);
        try {
            steps.run();
        } finally {
            execute(undoing);
        }
    }

    private static void execute(String sql) {
        URI url = URI.create(Platform.credentials().get("database_url").asText());
        try (Connection connection = new DatabaseUrl(url).connect();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
