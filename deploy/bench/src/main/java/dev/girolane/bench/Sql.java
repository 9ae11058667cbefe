package dev.girolane.bench;

import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.ServerException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** One connection to the database, for loading rows and counting them. */
public final class Sql implements AutoCloseable {
    private final Connection connection;

    public Sql(DatabaseUrl database) {
        try {
            this.connection = database.connect();
        } catch (SQLException away) {
            throw new ServerException("Cannot connect to " + database, away);
        }
    }

    /** On a connection of its own. */
    public static long countIn(DatabaseUrl database, String query, Object... parameters) {
        try (Sql sql = new Sql(database)) {
            return sql.count(query, parameters);
        }
    }

    /** For a query that answers one number. */
    public long count(String query, Object... parameters) {
        return Long.parseLong(row(query, parameters).get(0));
    }

    /** The first row's columns, as text. */
    public List<String> row(String query, Object... parameters) {
        try (PreparedStatement select = connection.prepareStatement(query);
                ResultSet row = bound(select, parameters).executeQuery()) {
            row.next();
            List<String> columns = new ArrayList<>();
            for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                columns.add(row.getString(i));
            }
            return columns;
        } catch (SQLException failure) {
            throw new ServerException("A query failed", failure);
        }
    }

    public void execute(String statement, Object... parameters) {
        try (PreparedStatement prepared = connection.prepareStatement(statement)) {
            bound(prepared, parameters).execute();
        } catch (SQLException failure) {
            throw new ServerException("A statement failed", failure);
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException failure) {
            throw new ServerException("Cannot close the connection", failure);
        }
    }

    private static PreparedStatement bound(PreparedStatement statement, Object... parameters) throws SQLException {
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(i + 1, parameters[i]);
        }
        return statement;
    }
}
