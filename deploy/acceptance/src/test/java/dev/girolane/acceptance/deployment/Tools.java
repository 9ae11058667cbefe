package dev.girolane.acceptance.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Assumptions;

/** The programs that check a deployment. Without one a test is skipped, except under CI, where it fails. */
public final class Tools {
    private Tools() {}

    public static String find(String name) {
        Optional<Path> found = Programs.onPath(name);
        if (found.isEmpty()) {
            String notice = "This test needs " + name + " on the PATH.";
            assertThat(System.getenv("CI")).as(notice).isNull();
            System.out.println("Skipped: " + notice);
            Assumptions.abort(notice);
        }
        return found.orElseThrow().toString();
    }

    /** Runs it in the checkout. */
    static String run(String name, Object... arguments) {
        return Programs.run(command(name, arguments));
    }

    static ProcessBuilder command(String name, Object... arguments) {
        return new ProcessBuilder(Stream.concat(
                                Stream.of(find(name)), Stream.of(arguments).map(Object::toString))
                        .toList())
                .directory(Launcher.HOME.toFile());
    }

    static Process start(ProcessBuilder program, Path log) throws IOException {
        Process process =
                program.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        return process;
    }

    static List<JsonNode> yaml(String documents) throws IOException {
        return new YAMLMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(documents)
                .readAll();
    }

    /** Not {@link Platform}'s, which would launch one. */
    static ConditionFactory eventually() {
        return await().atMost(Duration.ofMinutes(10))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(250))
                .pollInSameThread();
    }
}
