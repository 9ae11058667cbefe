package dev.girolane.launcher.process;

import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.model.json.Json;
import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the supervisor last said of itself and its processes. */
public record RunState(@Nullable Pid supervisor, boolean ready, List<Entry> processes) {
    private static final String FILE = "state.json";

    /** A process id with its start, because ids are given out again. */
    public record Pid(long id, Instant startedAt) {
        // Linux derives a start from the time of booting, which shifts as the clock is adjusted.
        private static final Duration LEEWAY = Duration.ofSeconds(30);

        static Pid of(ProcessHandle process) {
            return new Pid(process.pid(), process.info().startInstant().orElse(Instant.EPOCH));
        }

        /** A process that has ended and was never waited for has no command. */
        Optional<ProcessHandle> find() {
            return ProcessHandle.of(id)
                    .filter(process -> process.info().command().isPresent()
                            && Duration.between(of(process).startedAt(), startedAt)
                                            .abs()
                                            .compareTo(LEEWAY)
                                    < 0);
        }
    }

    public record Entry(String name, @Nullable Pid pid, int port, ProcessState state, String stopSignal) {
        public Optional<ProcessHandle> process() {
            return Optional.ofNullable(pid).flatMap(Pid::find);
        }
    }

    public static RunState read(DataDirectory data) throws IOException {
        Path file = data.run(FILE);
        return Files.exists(file)
                ? Json.read(Files.readString(file), RunState.class)
                : new RunState(null, false, List.of());
    }

    public Entry named(String name) {
        return processes.stream()
                .filter(entry -> entry.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new ServerException(
                        processes.isEmpty()
                                ? "Girolane has not run with this --data."
                                : "There is no process " + name + ". There are: "
                                        + processes.stream().map(Entry::name).collect(Collectors.joining(", ")) + "."));
    }

    public Optional<ProcessHandle> supervisorProcess() {
        return Optional.ofNullable(supervisor).flatMap(Pid::find);
    }

    /** Why the platform is not up, as far as its processes tell. */
    public Optional<String> fault() {
        List<String> away = processes.stream()
                .filter(entry ->
                        entry.state() != ProcessState.RUNNING || entry.process().isEmpty())
                .map(Entry::name)
                .toList();
        if (supervisorProcess().isEmpty()) {
            return Optional.of(
                    processes.stream().allMatch(entry -> entry.process().isEmpty())
                            ? "Girolane is not running. Start it with ./girolane up."
                            : "The launcher has ended, so nothing restarts these processes. Run ./girolane up.");
        }
        if (!away.isEmpty()) {
            return Optional.of("Not running: " + String.join(", ", away) + ".");
        }
        return ready ? Optional.empty() : Optional.of("Girolane is starting or stopping.");
    }

    /** Whether all that is not running was told to stop, or is still being started. */
    public boolean isAwayOnPurpose(DataDirectory data) {
        return isAwayOnPurpose(name -> Files.exists(Child.stopMarker(data, name)));
    }

    boolean isAwayOnPurpose(Predicate<String> isToldToStop) {
        boolean told = processes.stream().map(Entry::name).anyMatch(isToldToStop)
                && processes.stream()
                        .allMatch(entry -> isToldToStop.test(entry.name())
                                || (entry.state() == ProcessState.RUNNING
                                        && entry.process().isPresent()));
        return supervisorProcess().isPresent()
                ? !ready || told
                : !ready && processes.stream().allMatch(entry -> entry.process().isEmpty());
    }

    void write(DataDirectory data) throws IOException {
        data.write(data.run(FILE), Json.write(this));
    }
}
