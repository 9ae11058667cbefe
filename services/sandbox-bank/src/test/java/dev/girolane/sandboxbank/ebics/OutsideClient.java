package dev.girolane.sandboxbank.ebics;

import dev.girolane.ebics.Subscriber;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The npm package {@code ebics-client}, which speaks EBICS 2.5. It is installed under {@code target} when it is first needed. */
final class OutsideClient {
    private static final Path FOLDER = Path.of("target", "ebics-client").toAbsolutePath();

    private final List<String> command;

    OutsideClient(URI url, Subscriber who, Instant bankTime) throws IOException {
        boolean hasNode = Programs.onPath("npm").isPresent();
        Assumptions.assumeTrue(hasNode || System.getenv("CI") != null, "This test needs node and npm");
        Files.createDirectories(FOLDER);
        if (!Files.exists(FOLDER.resolve("node_modules/ebics-client"))) {
            Programs.run(new ProcessBuilder(
                    "npm",
                    "install",
                    "--prefix",
                    FOLDER.toString(),
                    "--ignore-scripts",
                    "--no-audit",
                    "--no-fund",
                    "ebics-client@5.0.0"));
        }
        Path script = Files.copy(
                Path.of("src/test/resources/outside-client.js"),
                FOLDER.resolve("outside-client.js"),
                java.nio.file.StandardCopyOption.REPLACE_EXISTING);
        command = List.of(
                "node",
                "--no-deprecation",
                script.toString(),
                url.toString(),
                who.hostId(),
                who.partnerId(),
                who.userId(),
                bankTime.toString());
    }

    String run(String... arguments) {
        return Programs.run(new ProcessBuilder(Stream.concat(command.stream(), Stream.of(arguments))
                                .toList())
                        .directory(FOLDER.toFile()))
                .strip();
    }
}
