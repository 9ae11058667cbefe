package dev.girolane.launcher.data;

import dev.girolane.model.id.Ids;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.Ports;
import dev.girolane.servers.ServerException;
import dev.girolane.servers.Topics;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An installation's secrets and ports. Each is made when it is first needed, and then kept. */
public final class Settings {
    private static final String DATABASE = "existing.database-url";
    private static final String KAFKA = "existing.kafka";
    private static final String SINGLE_COMPANY = "single-company";

    private final DataDirectory data;
    private final Path file;
    private final Properties stored = new Properties();
    private final Map<String, Integer> ports = new HashMap<>();

    public Settings(DataDirectory data) throws IOException {
        data.create();
        this.data = data;
        this.file = data.root().resolve("settings.properties");
        if (Files.exists(file)) {
            stored.load(new StringReader(Files.readString(file)));
        }
    }

    public String secret(String name) {
        return kept("secret." + name, Ids::secret);
    }

    public String encryptionKey(String service) {
        return kept("encryption-key." + service, () -> Base64.getEncoder().encodeToString(Ids.randomBytes(32)));
    }

    /** Gives the port that this name had last time, unless another program has taken it since. */
    public synchronized int port(String name) {
        return ports.computeIfAbsent(name, first -> {
            String last = stored.getProperty("port." + name);
            if (last != null && !Ports.isFree(Integer.parseInt(last))) {
                stored.remove("port." + name);
            }
            return Integer.parseInt(kept("port." + name, this::newPort));
        });
    }

    public Optional<DatabaseUrl> existingDatabase() {
        return Optional.ofNullable(stored.getProperty(DATABASE)).map(url -> new DatabaseUrl(URI.create(url)));
    }

    public Optional<String> existingKafka() {
        return Optional.ofNullable(stored.getProperty(KAFKA));
    }

    /** Servers are remembered, because a start that forgot one would begin again with no data. One that does not answer is not. */
    public void useServers(@Nullable DatabaseUrl database, @Nullable String kafka) {
        if (database != null) {
            if (Files.exists(data.root().resolve("postgres"))) {
                throw new ServerException(
                        data.root() + " has a Postgres of its own. Use --database-url with another --data.");
            }
            try (Connection connection = database.connect()) {
                connection.isValid(5);
            } catch (SQLException away) {
                throw new ServerException("Cannot connect to " + database, away);
            }
            stored.setProperty(DATABASE, database.uri().toString());
        }
        if (kafka != null) {
            Topics.ensure(kafka, Duration.ofSeconds(15));
            stored.setProperty(KAFKA, kafka);
        }
        save();
    }

    public boolean isSingleCompany() {
        return Boolean.parseBoolean(stored.getProperty(SINGLE_COMPANY));
    }

    /** It is remembered, because a start that forgot it would add the example accounts. */
    public void serveOneCompany() {
        if (Files.exists(data.credentials())) {
            throw new ServerException(data.root() + " has the example accounts. Use --company with another --data.");
        }
        kept(SINGLE_COMPANY, () -> "true");
    }

    private String newPort() {
        return Stream.generate(() -> Integer.toString(Ports.unused()))
                .filter(port -> !stored.containsValue(port))
                .findFirst()
                .orElseThrow();
    }

    private synchronized String kept(String key, Supplier<String> make) {
        if (!stored.containsKey(key)) {
            stored.setProperty(key, make.get());
            save();
        }
        return stored.getProperty(key);
    }

    private void save() {
        try {
            StringWriter text = new StringWriter();
            stored.store(text, "The stored data cannot be opened without this file.");
            data.write(file, text.toString());
        } catch (IOException unwritable) {
            throw new ServerException("Cannot write " + file, unwritable);
        }
    }

    public SandboxCertificate sandboxCertificate() {
        return SandboxCertificate.in(data);
    }
}
