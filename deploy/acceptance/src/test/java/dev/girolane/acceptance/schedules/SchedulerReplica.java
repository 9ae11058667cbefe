package dev.girolane.acceptance.schedules;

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
import java.util.Map;
import java.util.Properties;

/** Another {@code recurring-scheduler}, on the launched platform's database and Kafka. */
final class SchedulerReplica implements AutoCloseable {
    static final String NAME = "recurring-scheduler";

    private final Process process;
    private final int port = Ports.unused();

    SchedulerReplica() throws IOException {
        Properties settings = new Properties();
        settings.load(new java.io.StringReader(
                Files.readString(Platform.LAUNCHER.data().resolve("settings.properties"))));
        JsonNode credentials = Platform.credentials();
        ProcessBuilder program = new ProcessBuilder(
                Programs.java(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                Launcher.HOME
                        .resolve("services/" + NAME + "/target/quarkus-app/quarkus-run.jar")
                        .toString());
        Map<String, String> variables = program.environment();
        variables.put("QUARKUS_HTTP_HOST", "127.0.0.1");
        variables.put("QUARKUS_HTTP_PORT", Integer.toString(port));
        variables.put("GIROLANE_PUBLIC_URL", credentials.get("base_url").asText());
        variables.put("GIROLANE_IDENTITY_URL", "http://127.0.0.1:" + settings.getProperty("port.identity"));
        variables.put("GIROLANE_COLLECTIONS_URL", "http://127.0.0.1:" + settings.getProperty("port.collections"));
        variables.put("GIROLANE_WEBHOOKS_OUT_URL", "http://127.0.0.1:" + settings.getProperty("port.webhooks-out"));
        variables.put("GIROLANE_SERVICE_SECRET", settings.getProperty("secret.service." + NAME));
        variables.put(
                "GIROLANE_DATABASE_URL",
                new DatabaseUrl(URI.create(credentials.get("database_url").asText())).address());
        variables.put("GIROLANE_DATABASE_USER", Schemas.roleOf(NAME));
        variables.put("GIROLANE_DATABASE_PASSWORD", settings.getProperty("secret.database." + NAME));
        variables.put("GIROLANE_ENCRYPTION_KEYS", settings.getProperty("encryption-key." + NAME));
        variables.put("GIROLANE_KAFKA", credentials.get("kafka").asText());
        process = program.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(Launcher.HOME
                        .resolve("deploy/acceptance/target/scheduler-replicas.log")
                        .toFile()))
                .start();
    }

    void awaitReady() {
        Platform.eventually()
                .ignoreExceptions()
                .until(() -> Client.anonymous()
                                .get("http://127.0.0.1:" + port + "/q/health/ready")
                                .status()
                        == 200);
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
