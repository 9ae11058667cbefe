package dev.girolane.servers;

import java.net.URI;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;

/** An administrator's way into a database, in the form that {@code psql} takes. */
public record DatabaseUrl(URI uri) {
    public DatabaseUrl {
        boolean postgres = "postgresql".equals(uri.getScheme()) || "postgres".equals(uri.getScheme());
        if (!postgres
                || uri.getHost() == null
                || uri.getUserInfo() == null
                || uri.getPath().length() < 2) {
            throw new ServerException("A database URL has the form postgresql://user:password@host:port/database.");
        }
    }

    /** The same database with no user in it. */
    public String address() {
        return "postgresql://" + uri.getHost() + ":" + (uri.getPort() < 0 ? 5432 : uri.getPort()) + uri.getRawPath()
                + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
    }

    public Connection connect() throws SQLException {
        String[] login = uri.getUserInfo().split(":", 2);
        Properties settings = new Properties();
        settings.setProperty("user", login[0]);
        settings.setProperty("password", login.length > 1 ? login[1] : "");
        settings.setProperty("loginTimeout", "10");
        return DriverManager.getConnection("jdbc:" + address(), settings);
    }

    public boolean answers() {
        try (Connection connection = connect()) {
            return connection.isValid(5);
        } catch (SQLException away) {
            return false;
        }
    }

    @Override
    public String toString() {
        return address();
    }
}
