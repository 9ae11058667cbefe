package dev.girolane.acceptance.access;

import dev.girolane.acceptance.harness.Platform;
import dev.girolane.servers.Ports;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;

/** Another replica of the launched gateway, for the length of one test. */
final class SecondGateway implements AutoCloseable {
    private final int port = Ports.unused();
    private final Process process;

    SecondGateway() throws IOException {
        Path data = Platform.LAUNCHER.data();
        Properties settings = new Properties();
        settings.load(new StringReader(Files.readString(data.resolve("settings.properties"))));
        ProcessBuilder program = new ProcessBuilder(
                Programs.java(),
                "-XX:TieredStopAtLevel=1",
                "-Xmx128m",
                "-jar",
                data.resolve("programs/gateway/quarkus-run.jar").toString());
        program.environment()
                .putAll(Map.of(
                        "QUARKUS_HTTP_HOST",
                        "127.0.0.1",
                        "QUARKUS_HTTP_PORT",
                        Integer.toString(port),
                        "QUARKUS_MANAGEMENT_HOST",
                        "127.0.0.1",
                        "QUARKUS_MANAGEMENT_PORT",
                        "0",
                        "GIROLANE_PUBLIC_URL",
                        Platform.baseUrl().toString(),
                        "GIROLANE_SERVICE_SECRET",
                        settings.getProperty("secret.service.gateway"),
                        "GIROLANE_IDENTITY_URL",
                        "http://127.0.0.1:" + settings.getProperty("port.identity")));
        process = program.redirectErrorStream(true)
                .redirectOutput(data.resolve("logs/second-gateway.log").toFile())
                .start();
    }

    String url() {
        return "http://127.0.0.1:" + port;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
