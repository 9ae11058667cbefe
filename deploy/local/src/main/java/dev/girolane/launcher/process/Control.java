package dev.girolane.launcher.process;

import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.servers.ServerException;
import dev.girolane.servers.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Predicate;

/** Steers a supervisor that runs in another process. */
public final class Control {
    private static final Duration STOP_LIMIT = Duration.ofSeconds(90);

    private final DataDirectory data;

    public Control(DataDirectory data) {
        this.data = data;
    }

    public boolean isRunning() {
        return state().supervisorProcess().isPresent();
    }

    public void awaitReady() throws InterruptedException {
        awaitState(RunState::ready, Supervisor.START_LIMIT, "Girolane did not become ready.");
    }

    public void stop(String name) throws IOException, InterruptedException {
        Files.writeString(marker(name), "");
        awaitState(state -> state.named(name).state() == ProcessState.STOPPED, STOP_LIMIT, name + " did not stop.");
    }

    /** Lets a stopped process start, without waiting for it. */
    public void release(String name) {
        try {
            Files.deleteIfExists(Child.stopMarker(data, name));
        } catch (IOException failure) {
            throw new ServerException("Cannot start " + name, failure);
        }
    }

    public void start(String name) throws IOException, InterruptedException {
        Files.deleteIfExists(marker(name));
        awaitState(
                state -> state.named(name).state() == ProcessState.RUNNING
                        && state.named(name).process().isPresent(),
                Duration.ofMinutes(3),
                name + " did not start. See ./girolane logs " + name);
    }

    public void down() throws InterruptedException {
        state().supervisorProcess().ifPresent(ProcessHandle::destroy);
        if (!Waiting.until(() -> !isRunning(), STOP_LIMIT)) {
            state().supervisorProcess().ifPresent(ProcessHandle::destroyForcibly);
        }
        Stopping.all(state().processes());
    }

    public void requireRunning() {
        if (!isRunning()) {
            throw new ServerException("Girolane is not running. Start it with ./girolane up.");
        }
    }

    private Path marker(String name) {
        requireRunning();
        return Child.stopMarker(data, state().named(name).name());
    }

    private void awaitState(Predicate<RunState> wanted, Duration limit, String otherwise) throws InterruptedException {
        if (!Waiting.until(() -> !isRunning() || wanted.test(state()), limit) || !isRunning()) {
            throw new ServerException(otherwise);
        }
    }

    private RunState state() {
        try {
            return RunState.read(data);
        } catch (IOException unreadable) {
            throw new ServerException("Cannot read the state in " + data.root(), unreadable);
        }
    }
}
