package dev.girolane.launcher.process;

import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.servers.ServerException;
import dev.girolane.servers.Waiting;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One program, started again whenever it ends, unless a file says that it is to stay stopped. */
final class Child {
    private static final long ROTATED_AT_BYTES = 32L * 1024 * 1024;

    private final Program program;
    private final DataDirectory data;
    private volatile RunState.Entry entry;
    private volatile int failedStarts;
    private boolean closed;

    Child(Program program, DataDirectory data) {
        this.program = program;
        this.data = data;
        this.entry = entry(null, ProcessState.STOPPED);
    }

    static Path stopMarker(DataDirectory data, String name) {
        return data.run(name + ".stopped");
    }

    RunState.Entry entry() {
        return entry;
    }

    /** How often in a row it has ended without becoming ready. */
    int failedStarts() {
        return failedStarts;
    }

    /** After this, nothing more is started. */
    synchronized void close() {
        closed = true;
    }

    void keepRunning() {
        try {
            for (boolean fresh = true; ; fresh = isUnwanted()) {
                while (isUnwanted()) {
                    Thread.sleep(Waiting.PAUSE_MILLIS);
                }
                runOnce(fresh);
                Thread.sleep(isUnwanted() ? 0 : Math.min(10_000, 500L * failedStarts));
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private void runOnce(boolean fresh) throws InterruptedException {
        try {
            Process process = start(program.launch().prepare(fresh));
            while (!process.waitFor(
                    (entry.state() == ProcessState.RUNNING ? 10 : 4) * Waiting.PAUSE_MILLIS, TimeUnit.MILLISECONDS)) {
                if (isUnwanted()) {
                    Stopping.together(List.of(entry));
                } else if (entry.state() == ProcessState.STARTING
                        && program.isReady().getAsBoolean()) {
                    failedStarts = 0;
                    entry = entry(entry.pid(), ProcessState.RUNNING);
                }
            }
        } catch (IOException | UncheckedIOException | ServerException failure) {
            System.err.println("Cannot start " + program.name() + ": " + failure.getMessage());
        }
        failedStarts = entry.state() == ProcessState.RUNNING || isUnwanted() ? 0 : failedStarts + 1;
        entry = entry(null, ProcessState.STOPPED);
    }

    private synchronized Process start(ProcessBuilder builder) throws IOException, InterruptedException {
        if (closed) {
            throw new InterruptedException();
        }
        Path log = data.log(program.name());
        if (Files.exists(log) && Files.size(log) > ROTATED_AT_BYTES) {
            Files.move(log, data.log(program.name() + ".earlier"), StandardCopyOption.REPLACE_EXISTING);
        }
        Process process = builder.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        entry = entry(RunState.Pid.of(process.toHandle()), ProcessState.STARTING);
        return process;
    }

    private boolean isUnwanted() {
        return Files.exists(stopMarker(data, program.name()));
    }

    private RunState.Entry entry(RunState.@Nullable Pid pid, ProcessState state) {
        return new RunState.Entry(program.name(), pid, program.port(), state, program.stopSignal());
    }
}
