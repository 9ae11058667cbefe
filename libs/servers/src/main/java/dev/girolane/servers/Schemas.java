package dev.girolane.servers;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.postgresql.PGConnection;

/** Gives a service a role, and a schema of the same name that is all the role can reach. */
public final class Schemas {
    private static final String DUPLICATE_OBJECT = "42710";

    private Schemas() {}

    public static String roleOf(String service) {
        return "girolane_" + service.replace('-', '_');
    }

    public static void ensure(DatabaseUrl database, String service, String password) {
        ensure(database, Map.of(service, password));
    }

    /** @param passwords by service */
    public static void ensure(DatabaseUrl database, Map<String, String> passwords) {
        try (Connection connection = database.connect();
                Statement sql = connection.createStatement()) {
            PGConnection postgres = connection.unwrap(PGConnection.class);
            for (Map.Entry<String, String> service : passwords.entrySet()) {
                String role = postgres.escapeIdentifier(roleOf(service.getKey()));
                createRole(sql, role);
                postgres.alterUserPassword(
                        roleOf(service.getKey()), service.getValue().toCharArray(), "scram-sha-256");
                // An administrator who is no superuser must be a member of a role to give it a schema.
                sql.execute("GRANT " + role + " TO CURRENT_USER");
                sql.execute("CREATE SCHEMA IF NOT EXISTS AUTHORIZATION " + role);
            }
        } catch (SQLException failure) {
            throw new ServerException("Cannot prepare the services' schemas in " + database, failure);
        }
    }

    private static void createRole(Statement sql, String role) throws SQLException {
        try {
            sql.execute("CREATE ROLE " + role + " LOGIN");
        } catch (SQLException failure) {
            if (!DUPLICATE_OBJECT.equals(failure.getSQLState())) {
                throw failure;
            }
        }
    }
}
