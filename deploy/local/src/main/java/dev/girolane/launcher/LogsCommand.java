package dev.girolane.launcher;

import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.launcher.process.RunState;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "logs", description = "Prints the end of one process's log, or of all.")
final class LogsCommand implements Callable<Integer> {
    @Mixin
    DataOption data = new DataOption();

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "As status lists it.")
    @Nullable
    String name;

    @Option(names = "--lines", description = "How many of each log (default: 200).")
    int lines = 200;

    @Override
    public Integer call() throws IOException {
        DataDirectory directory = data.directory();
        RunState state = RunState.read(directory);
        for (RunState.Entry entry : name == null ? state.processes() : List.of(state.named(name))) {
            String prefix = name == null ? "%-20s| ".formatted(entry.name()) : "";
            directory.lastLines(entry.name(), lines).forEach(line -> System.out.println(prefix + line));
        }
        return 0;
    }
}
