package dev.girolane.acceptance.harness;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.json.Json;
import dev.girolane.servers.Home;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs {@code ./girolane} on one data directory. */
public record Launcher(Path data) {
    public static final Path HOME = Home.FOLDER;

    public String run(String... arguments) {
        return run(Map.of(), arguments);
    }

    public String run(Map<String, String> environment, String... arguments) {
        return Programs.run(command(environment, arguments));
    }

    public record Status(int exitCode, String output) {}

    /** As JSON, also while the platform is not up. */
    public Status status() {
        try {
            Process process = command(Map.of(), "status", "--json")
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Status(process.onExit().join().exitValue(), output);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private ProcessBuilder command(Map<String, String> environment, String... arguments) {
        List<String> command = new ArrayList<>(List.of(HOME.resolve("girolane").toString()));
        command.addAll(List.of(arguments));
        command.add("--data=" + data);
        ProcessBuilder program = new ProcessBuilder(command);
        program.environment().putAll(environment);
        return program;
    }

    public JsonNode process(String name) {
        return Json.read(status().output(), JsonNode.class)
                .get("processes")
                .valueStream()
                .filter(process -> process.get("name").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Sends {@code kill -9}, and returns once the launcher has the process running again. */
    public void killAndAwait(String... names) {
        killAndAwait(() -> {}, names);
    }

    /** @param meanwhile runs at once, in the seconds that a new process takes to start */
    public void killAndAwait(Runnable meanwhile, String... names) {
        Map<String, Long> killed = Stream.of(names)
                .collect(Collectors.toMap(
                        name -> name, name -> process(name).get("pid").asLong()));
        killed.values().forEach(pid -> ProcessHandle.of(pid).orElseThrow().destroyForcibly());
        meanwhile.run();
        killed.forEach((name, pid) -> Platform.eventually()
                .pollInterval(Duration.ofSeconds(2))
                .until(
                        () -> process(name),
                        now -> now.get("state").asText().equals("running")
                                && now.get("pid").asLong() != pid));
    }
}
