package dev.girolane.launcher;

import dev.girolane.launcher.process.ProcessState;
import dev.girolane.launcher.process.RunState;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "status", description = "Lists the processes.")
final class StatusCommand implements Callable<Integer> {
    @Mixin
    DataOption data = new DataOption();

    @Option(names = "--json", description = "Prints it for programs.")
    boolean json;

    record Line(String name, @Nullable Long pid, int port, ProcessState state) {}

    record Report(List<Line> processes) {}

    @Override
    public Integer call() throws IOException {
        List<Line> lines = RunState.read(data.directory()).processes().stream()
                .map(StatusCommand::line)
                .toList();
        if (json) {
            System.out.println(Json.write(new Report(lines)));
        } else if (lines.stream().allMatch(line -> line.pid() == null)) {
            System.out.println("Girolane is not running. Start it with ./girolane up.");
        } else {
            System.out.printf("%-22s%-10s%-8s%s%n", "NAME", "STATE", "PORT", "PID");
            lines.forEach(line -> System.out.printf(
                    "%-22s%-10s%-8d%s%n",
                    line.name(), Json.name(line.state()), line.port(), Objects.toString(line.pid(), "")));
        }
        return 0;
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
