package dev.girolane.testkit.released;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.Home;
import dev.girolane.servers.Schemas;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** The files in {@code deploy/contracts/released/data}: a dump of each service's schema, and what it takes to open them. */
public final class ReleasedData {
    static final Path HOME = Home.FOLDER;
    public static final Path FOLDER = HOME.resolve("deploy/contracts/released/data");
    public static final String DUMP = ".sql.gz";

    private ReleasedData() {}

    public static List<String> services() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(DUMP))
                    .map(name -> name.replace(DUMP, ""))
                    .sorted()
                    .toList();
        }
    }

    /** The launcher's passwords and encryption keys. */
    public static Properties settings() throws IOException {
        Properties settings = new Properties();
        try (InputStream file = Files.newInputStream(FOLDER.resolve("settings.properties"))) {
            settings.load(file);
        }
        return settings;
    }

    public static String unzipped(String name) throws IOException {
        try (InputStream file = new GZIPInputStream(Files.newInputStream(FOLDER.resolve(name)))) {
            return new String(file.readAllBytes(), UTF_8);
        }
    }

    /**
     * Creates the service's role, and its schema as the release left it.
     *
     * @param edit is given the dump's text first
     */
    public static void load(DatabaseUrl database, String service, UnaryOperator<String> edit)
            throws IOException, SQLException {
        try (Connection connection = database.connect();
                Statement sql = connection.createStatement()) {
            sql.setEscapeProcessing(false);
            connection.setAutoCommit(false);
            sql.execute("CREATE ROLE " + Schemas.roleOf(service) + " LOGIN");
            sql.execute(edit.apply(unzipped(service + DUMP)));
            connection.commit();
        }
    }
}
