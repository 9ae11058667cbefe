package dev.girolane.acceptance.webhooks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.Ports;
import dev.girolane.servers.Programs;
import dev.girolane.servers.Schemas;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;

/** A second {@code webhooks-out}, on the launched platform's database and Kafka. */
final class Replica implements AutoCloseable {
    private final Process process;
    private final String health;

    Replica() throws IOException {
        Path data = Platform.LAUNCHER.data();
        Properties settings = new Properties();
        settings.load(new java.io.StringReader(Files.readString(data.resolve("settings.properties"))));
        JsonNode credentials = Platform.credentials();
        int port = Ports.unused();
        ProcessBuilder program = new ProcessBuilder(
                Programs.java(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                Launcher.HOME
                        .resolve("services/webhooks-out/target/quarkus-app/quarkus-run.jar")
                        .toString());
        program.environment()
                .putAll(Map.ofEntries(
                        Map.entry("QUARKUS_HTTP_HOST", "127.0.0.1"),
                        Map.entry("QUARKUS_HTTP_PORT", Integer.toString(port)),
                        Map.entry(
                                "GIROLANE_PUBLIC_URL",
                                credentials.get("base_url").asText()),
                        Map.entry("GIROLANE_IDENTITY_URL", "http://127.0.0.1:" + settings.getProperty("port.identity")),
                        Map.entry("GIROLANE_SERVICE_SECRET", settings.getProperty("secret.service.webhooks-out")),
                        Map.entry(
                                "GIROLANE_DATABASE_URL",
                                new DatabaseUrl(URI.create(
                                                credentials.get("database_url").asText()))
                                        .address()),
                        Map.entry("GIROLANE_DATABASE_USER", Schemas.roleOf("webhooks-out")),
                        Map.entry("GIROLANE_DATABASE_PASSWORD", settings.getProperty("secret.database.webhooks-out")),
                        Map.entry("GIROLANE_ENCRYPTION_KEYS", settings.getProperty("encryption-key.webhooks-out")),
                        Map.entry("GIROLANE_KAFKA", credentials.get("kafka").asText()),
                        Map.entry("GIROLANE_ALLOWED_DESTINATIONS", "127.0.0.1"),
                        Map.entry("GIROLANE_KEEP_MESSAGES_WITHOUT_SENDER", "true")));
        process = program.redirectErrorStream(true)
                .redirectOutput(Launcher.HOME
                        .resolve("deploy/acceptance/target/webhooks-replica.log")
                        .toFile())
                .start();
        health = "http://127.0.0.1:" + port + "/q/health/ready";
    }

    void awaitReady() {
        Platform.eventually()
                .ignoreExceptions()
                .until(() -> Client.anonymous().get(health).status() == 200);
    }

    /** With {@code kill -9}. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
