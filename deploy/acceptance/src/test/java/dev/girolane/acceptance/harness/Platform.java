package dev.girolane.acceptance.harness;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.json.Json;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Ports;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import org.awaitility.core.ConditionFactory;

/**
 * The platform under test. The first test that needs it launches it, with new data. With {@code -Dgirolane.data=DIR}, the one
 * that already runs with that data is used instead, and left running.
 */
public final class Platform {
    private static final String EXISTING = System.getProperty("girolane.data");
    public static final Launcher LAUNCHER = new Launcher(
            Launcher.HOME.resolve(Objects.requireNonNullElse(EXISTING, "deploy/acceptance/target/platform")));
    /** Empty when the platform was not launched from here. */
    public static final Optional<BankTap> BANK_TAP = EXISTING == null ? Optional.of(launch()) : Optional.empty();

    private Platform() {}

    /** The limit is far above any real wait: it ends a broken test, and measures nothing. */
    public static ConditionFactory eventually() {
        return await().atMost(Duration.ofSeconds(Long.getLong("girolane.patience", 180)))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .pollInSameThread();
    }

    public static JsonNode credentials() {
        try {
            return Json.read(Files.readString(LAUNCHER.data().resolve("credentials.json")), JsonNode.class);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** One of the ports and secrets that the launcher chose. */
    public static String setting(String name) {
        try (Reader file = Files.newBufferedReader(LAUNCHER.data().resolve("settings.properties"))) {
            Properties settings = new Properties();
            settings.load(file);
            return settings.getProperty(name);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    public static URI baseUrl() {
        return URI.create(credentials().get("base_url").asText());
    }

    public static Client operator() {
        return new Client(credentials().at("/operator/api_key").asText());
    }

    public static Client liveOperator() {
        return new Client(credentials().at("/operator/live_api_key").asText());
    }

    /** Runs a query that answers one number, as the database's administrator. */
    public static long count(String query, String... parameters) {
        try (Connection connection = new DatabaseUrl(
                                URI.create(credentials().get("database_url").asText()))
                        .connect();
                PreparedStatement select = connection.prepareStatement(query)) {
            for (int i = 0; i < parameters.length; i++) {
                select.setString(i + 1, parameters[i]);
            }
            try (ResultSet row = select.executeQuery()) {
                row.next();
                return row.getLong(1);
            }
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    public static void downAndUp() {
        int port = baseUrl().getPort();
        LAUNCHER.run("down");
        LAUNCHER.run(
                BANK_TAP.map(BankTap::environment).orElse(Map.of()), "up", "--detach", "--light", "--port=" + port);
    }

    private static BankTap launch() {
        try {
            LAUNCHER.run("down");
            Folders.delete(LAUNCHER.data());
            BankTap tap = new BankTap(LAUNCHER);
            Launcher launcher = LAUNCHER;
            Runtime.getRuntime().addShutdownHook(new Thread(() -> launcher.run("down")));
            System.out.println(
                    LAUNCHER.run(tap.environment(), "up", "--detach", "--light", "--port=" + Ports.unused()));
            tap.startTls();
            return tap;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
