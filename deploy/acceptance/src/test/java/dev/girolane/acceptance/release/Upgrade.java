package dev.girolane.acceptance.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Site;
import dev.girolane.model.json.Json;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Ports;
import dev.girolane.testkit.released.PostgresProcess;
import dev.girolane.testkit.released.ReleasedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The released data under this checkout's launcher, with a merchants' server and a mail server to send to. The platform's clock is
 * set to just after the release was stopped, so nothing in the data has aged, whenever this runs.
 */
final class Upgrade implements AutoCloseable {
    /** Long enough for the third attempt at a webhook or a mail to be due. */
    private static final Duration DOWNTIME = Duration.ofMinutes(10);

    /** Reading them waits until the platform that the other tests share is up, so no port that is chosen here is one of its own. */
    private final List<String> sharedSettings =
            Files.readAllLines(Platform.LAUNCHER.data().resolve("settings.properties"));

    final Manifest manifest = Json.read(Files.readString(ReleasedData.FOLDER.resolve("manifest.json")), Manifest.class);
    final Site site = new Site();
    final GreenMail mail = new GreenMail(new ServerSetup(Ports.unused(), "127.0.0.1", ServerSetup.PROTOCOL_SMTP));
    final Installation installation;
    private final Path data = Launcher.HOME.resolve("deploy/acceptance/target/released");
    private final int port = Ports.unused();
    private final Instant openedAt = manifest.takenAt().plus(DOWNTIME);

    Upgrade() throws IOException {
        Map<String, String> environment = new HashMap<>(MovedClock.by(Duration.between(Instant.now(), openedAt)));
        environment.put("GIROLANE_SMTP_HOST", "127.0.0.1");
        environment.put(
                "GIROLANE_SMTP_PORT",
                Integer.toString(mail.getSmtp().getServerSetup().getPort()));
        environment.put("GIROLANE_SMTP_STARTTLS", "DISABLED");
        environment.put("GIROLANE_SMTP_FROM", "platform@girolane.example");
        installation = new Installation(Launcher.HOME, data, port, environment);
    }

    void start() throws IOException, SQLException {
        Installation today = new Installation(Launcher.HOME, data, port, Map.of());
        today.run("down");
        // Whatever is stale is built now, and not under the moved clock.
        today.run("up", "--help");
        Folders.delete(data);
        Files.createDirectories(data);
        for (String name : List.of("settings.properties", "credentials.json", "orders.json")) {
            Files.copy(ReleasedData.FOLDER.resolve(name), data.resolve(name));
        }
        choosePorts();
        load();
        mail.start();
        System.out.println(installation.up());
    }

    LocalDate today() {
        return LocalDate.ofInstant(openedAt, ZoneOffset.UTC);
    }

    Api as(String key) {
        return installation.anonymous().withKey(manifest.keys().get(key));
    }

    Api ownerOf(String unfinished) {
        return as(manifest.underWay().get(unfinished).owner());
    }

    String pathOf(String unfinished) {
        return manifest.underWay().get(unfinished).path();
    }

    List<Answer> answers() throws IOException {
        return movedHere(ReleasedData.unzipped("answers.jsonl.gz"))
                .lines()
                .map(line -> Json.read(line, Answer.class))
                .toList();
    }

    /** Today's answer to the same question. A report is asked for the days that the release reported. */
    JsonNode askAgain(Answer answer) {
        JsonNode body = answer.body();
        String days = body.has("from") && body.has("to")
                ? "?from=" + body.get("from").asText() + "&to=" + body.get("to").asText()
                : "";
        // Links in sealed and binary columns were out of reach when the data was loaded.
        return Answer.read(as(answer.reader()), answer.path() + days)
                .map(present -> Json.read(movedHere(present.toString()), JsonNode.class))
                .orElse(MissingNode.getInstance());
    }

    /** The first column of a query, asked as the database's administrator. */
    List<String> column(String query) throws SQLException {
        try (Connection connection = installation.database().connect();
                Statement sql = connection.createStatement();
                ResultSet rows = sql.executeQuery(query)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        }
    }

    @Override
    public void close() {
        try (site) {
            installation.run("down");
        } finally {
            mail.stop();
        }
    }

    /**
     * Other tests run meanwhile, and one of them could take a port that the launcher has chosen and no service has yet opened. So the ports
     * are chosen in this process, which gives none twice.
     */
    private void choosePorts() throws IOException {
        List<String> ports = sharedSettings.stream()
                .filter(line -> line.startsWith("port."))
                .map(line -> line.substring(0, line.indexOf('=') + 1) + Ports.unused())
                .toList();
        Files.writeString(
                data.resolve("settings.properties"), "\n" + String.join("\n", ports) + "\n", StandardOpenOption.APPEND);
    }

    private void load() throws IOException, SQLException {
        String password = ReleasedData.settings().getProperty("secret.database.administrator");
        try (PostgresProcess postgres = new PostgresProcess(data, password)) {
            for (String service : ReleasedData.services()) {
                ReleasedData.load(postgres.url(), service, this::movedHere);
            }
            // An upgrade keeps its database. Without this, collections would take it for a restore and hold all
            // sending.
            try (Connection connection = postgres.url().connect();
                    Statement sql = connection.createStatement()) {
                sql.execute("""
                        UPDATE girolane_collections.known_database
                        SET (cluster, timeline) = (SELECT cluster, timeline FROM girolane_collections.present_database)""");
            }
        }
    }

    /** Stored links and webhooks lead to this test's own ports. */
    private String movedHere(String text) {
        String moved = text.replace(
                manifest.gateway(), installation.anonymous().gateway().toString());
        for (String address : manifest.sites()) {
            moved = moved.replace(address, site.url(""));
        }
        return moved;
    }
}
