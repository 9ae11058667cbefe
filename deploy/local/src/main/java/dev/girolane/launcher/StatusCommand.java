package dev.girolane.launcher;

import dev.girolane.launcher.process.ProcessState;
import dev.girolane.launcher.process.Readiness;
import dev.girolane.launcher.process.RunState;
import dev.girolane.model.json.Json;
import dev.girolane.model.service.Service;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "status",
        description = "Lists the processes. Exits with 3 if something is down that was not told to stop.")
final class StatusCommand implements Callable<Integer> {
    private static final int NOT_UP = 3;

    @Mixin
    DataOption data = new DataOption();

    @Option(names = "--json", description = "Prints it for programs.")
    boolean json;

    record Line(String name, @Nullable Long pid, int port, ProcessState state) {}

    record Report(List<Line> processes, @Nullable String fault) {}

    @Override
    public Integer call() throws IOException {
        RunState state = RunState.read(data.directory());
        Optional<String> fault = state.fault().or(() -> databaseFault(state));
        List<Line> lines = state.processes().stream().map(StatusCommand::line).toList();
        if (json) {
            System.out.println(Json.write(new Report(lines, fault.orElse(null))));
        } else if (lines.stream().anyMatch(line -> line.pid() != null)) {
            System.out.printf("%-22s%-10s%-8s%s%n", "NAME", "STATE", "PORT", "PID");
            lines.forEach(line -> System.out.printf(
                    "%-22s%-10s%-8d%s%n",
                    line.name(), Json.name(line.state()), line.port(), Objects.toString(line.pid(), "")));
        }
        if (!json) {
            fault.ifPresent(System.out::println);
        }
        return fault.isPresent() && !state.isAwayOnPurpose(data.directory()) ? NOT_UP : 0;
    }

    /** A Postgres that is frozen, or out of space, may still be a running process. */
    private static Optional<String> databaseFault(RunState state) {
        return Readiness.isReady(state.named(Service.COLLECTIONS.wireName()).port())
                ? Optional.empty()
                : Optional.of("collections is not ready, so Postgres may be away. See ./girolane logs.");
    }

    private static Line line(RunState.Entry entry) {
        Optional<ProcessHandle> process = entry.process();
        return new Line(
                entry.name(),
                process.map(ProcessHandle::pid).orElse(null),
                entry.port(),
                process.isPresent() ? entry.state() : ProcessState.STOPPED);
    }
}
