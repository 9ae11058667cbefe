package dev.girolane.testkit;

import static org.awaitility.Awaitility.await;

import dev.girolane.model.id.Ids;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Home;
import dev.girolane.servers.KafkaServer;
import dev.girolane.servers.Ports;
import dev.girolane.servers.PostgresPrograms;
import dev.girolane.servers.PostgresServer;
import dev.girolane.servers.Programs;
import dev.girolane.servers.Schemas;
import dev.girolane.servers.Topics;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Starts Postgres and Kafka for the service whose tests are running, and publishes the key that {@link Tenant} signs with.
 * Name it with {@code @QuarkusTestResource}, and use no test profile, so that the service starts once.
 */
public final class RealServers implements QuarkusTestResourceLifecycleManager {
    static final String ISSUER = "https://girolane.example";

    private final List<Process> processes = new ArrayList<>();
    private final Thread onExit = new Thread(this::stop);
    private @Nullable Path folder;
    private @Nullable TestKeys keys;

    @Override
    public Map<String, String> start() {
        Runtime.getRuntime().addShutdownHook(onExit);
        try {
            folder = Files.createTempDirectory(
                    "girolane-test",
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx--x--x")));
            keys = new TestKeys();
            return start(Home.FOLDER, folder, keys);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Map<String, String> start(Path home, Path scratch, TestKeys signing) throws IOException {
        KafkaServer kafka =
                new KafkaServer(KafkaServer.jarsIn(home), scratch.resolve("kafka"), Ports.unused(), Ports.unused());
        kafka.prepare();
        run(kafka.program(), "kafka");
        Path data = scratch.resolve("postgres");
        PostgresServer postgres = new PostgresServer(
                PostgresPrograms.choose(data, false, home, scratch), data, Ports.unused(), Ids.secret());
        postgres.prepare();
        run(postgres.program(), "postgres");
        await().atMost(Duration.ofMinutes(2)).until(postgres.url()::answers);
        String password = Ids.secret();
        Schemas.ensure(postgres.url(), "test", password);
        Topics.ensure(kafka.address(), Duration.ofMinutes(2));
        return Map.of(
                "girolane.public-url",
                ISSUER,
                "girolane.identity-url",
                signing.url(),
                "girolane.service-secret",
                Ids.secret(),
                "girolane.database-url",
                postgres.url().address(),
                "girolane.database-user",
                Schemas.roleOf("test"),
                "girolane.database-password",
                password,
                "girolane.encryption-keys",
                Base64.getEncoder().encodeToString(Ids.randomBytes(32)),
                "girolane.kafka",
                kafka.address(),
                TestKeys.SETTING,
                signing.privateKey());
    }

    private synchronized void run(ProcessBuilder program, String name) throws IOException {
        processes.add(program.redirectErrorStream(true)
                .redirectOutput(new File("target", name + ".log").getAbsoluteFile())
                .start());
    }

    @Override
    public synchronized void stop() {
        for (Process process : processes) {
            // Postgres takes this signal as "stop now", and frees its shared memory; nothing that it stored is wanted.
            String signal = process.info().command().orElse("").endsWith("postgres") ? "QUIT" : "KILL";
            Programs.signal(signal, process.toHandle());
            process.onExit().join();
        }
        processes.clear();
        Optional.ofNullable(keys).ifPresent(TestKeys::close);
        try {
            if (folder != null) {
                Folders.delete(folder);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
