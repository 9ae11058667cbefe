package dev.girolane.database;

import io.quarkus.flyway.FlywayConfigurationCustomizer;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;
import javax.sql.DataSource;
import org.flywaydb.core.api.configuration.FluentConfiguration;

/**
 * Stops the start, before any migration, behind a pooler that hands a server's session from client to client. Time limits, the planner's
 * settings and prepared statements all belong to the session.
 */
@Singleton
final class SessionCheck implements FlywayConfigurationCustomizer {
    private static final int LOOKS = 3;

    private final DataSource source;

    SessionCheck(DataSource source) {
        this.source = source;
    }

    @Override
    public void customize(FluentConfiguration migrations) {
        try (Connection first = source.getConnection();
                Connection second = source.getConnection()) {
            Set<Integer> ofFirst = new HashSet<>();
            Set<Integer> ofSecond = new HashSet<>();
            for (int look = 0; look < LOOKS; look++) {
                ofFirst.add(session(first));
                ofSecond.add(session(second));
            }
            if (ofFirst.size() > 1 || ofSecond.size() > 1 || ofFirst.equals(ofSecond)) {
                throw new IllegalStateException(
                        "GIROLANE_DATABASE_URL leads to a pooler that shares sessions between connections."
                                + " Give PgBouncer pool_mode = session, or connect to Postgres itself.");
            }
        } catch (SQLException away) {
            throw new IllegalStateException("Cannot connect to Postgres: " + away.getMessage(), away);
        }
    }

    private static int session(Connection connection) throws SQLException {
        try (java.sql.Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery("SELECT pg_backend_pid()")) {
            row.next();
            return row.getInt(1);
        }
    }
}
