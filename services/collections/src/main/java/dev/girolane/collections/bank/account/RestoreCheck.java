package dev.girolane.collections.bank.account;

import io.quarkus.flyway.FlywayConfigurationCustomizer;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.flywaydb.core.api.configuration.FluentConfiguration;

/** Stops the start, before any migration, on a Postgres that does not give what {@link RestoreHolds} needs. */
@Singleton
final class RestoreCheck implements FlywayConfigurationCustomizer {
    private final DataSource source;

    RestoreCheck(DataSource source) {
        this.source = source;
    }

    @Override
    public void customize(FluentConfiguration migrations) {
        try (Connection connection = source.getConnection()) {
            check(connection);
        } catch (SQLException away) {
            throw new IllegalStateException("Cannot connect to Postgres: " + away.getMessage(), away);
        }
    }

    static void check(Connection connection) {
        try (Statement sql = connection.createStatement()) {
            sql.execute("SELECT pg_walfile_name(pg_current_wal_lsn()) FROM pg_control_system()");
        } catch (SQLException refused) {
            throw new IllegalStateException(
                    "collections needs pg_current_wal_lsn(), pg_walfile_name() and pg_control_system() to notice a restore, after which"
                            + " it could send money twice. Connect it to a primary, and grant its role EXECUTE on them. Postgres said: "
                            + refused.getMessage(),
                    refused);
        }
    }
}
