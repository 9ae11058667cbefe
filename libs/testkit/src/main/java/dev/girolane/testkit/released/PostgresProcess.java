package dev.girolane.testkit.released;

import static org.awaitility.Awaitility.await;

import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.Ports;
import dev.girolane.servers.PostgresPrograms;
import dev.girolane.servers.PostgresServer;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** A Postgres with no platform around it, over a data directory as the launcher lays one out. */
public final class PostgresProcess implements AutoCloseable {
    private final PostgresServer server;
    private final Process process;

    /** Makes the cluster in {@code data/postgres} unless there is one. */
    public PostgresProcess(Path data, String password) throws IOException {
        Path cluster = data.resolve("postgres");
        PostgresPrograms programs = PostgresPrograms.choose(
                cluster, false, ReleasedData.HOME, Files.createDirectories(data.resolve("programs")));
        server = new PostgresServer(programs, cluster, Ports.unused(), password);
        server.prepare();
        process = server.program()
                .redirectErrorStream(true)
                .redirectOutput(data.resolve("postgres.log").toFile())
                .start();
        try {
            await().atMost(Duration.ofMinutes(2)).until(server.url()::answers);
        } catch (RuntimeException neverReady) {
            close();
            throw neverReady;
        }
    }

    public DatabaseUrl url() {
        return server.url();
    }

    @Override
    public void close() {
        Programs.signal("INT", process.toHandle());
        process.onExit().join();
    }
}
