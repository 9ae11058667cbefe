package dev.girolane.launcher.process;

import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.servers.ServerException;
import dev.girolane.servers.Waiting;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Owns the processes of one data directory for as long as this JVM runs, and stops them when it ends. */
public final class Supervisor {
    public static final String POSTGRES = "postgres";
    public static final String KAFKA = "kafka";
    static final Set<String> SERVERS = Set.of(POSTGRES, KAFKA);
    static final Duration START_LIMIT = Duration.ofMinutes(10);
    private static final int MOST_FAILED_STARTS = 3;

    private final DataDirectory data;
    private final FileChannel lock;
    private final RunState.Pid self = RunState.Pid.of(ProcessHandle.current());
    private final List<Child> children = new CopyOnWriteArrayList<>();
    private volatile boolean ready;
    private boolean closed;
    private boolean unwritable;
    private @Nullable RunState published;

    Supervisor(DataDirectory data, FileChannel lock) {
        this.data = data;
        this.lock = lock;
    }

    /** Takes charge of the data directory, and ends any processes that a killed supervisor left running. */
    public static Supervisor takeOver(DataDirectory data) throws IOException, InterruptedException {
        FileChannel lock = FileChannel.open(data.run("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            throw new ServerException("Girolane is already running with the data in " + data.root() + ".");
        }
        Stopping.all(RunState.read(data).processes());
        Supervisor supervisor = new Supervisor(data, lock);
        Runtime.getRuntime().addShutdownHook(new Thread(supervisor::stopAll));
        supervisor.write();
        return supervisor;
    }

    public synchronized void start(Program program) throws IOException {
        if (closed) {
            throw new ServerException("Stopped.");
        }
        Files.deleteIfExists(Child.stopMarker(data, program.name()));
        Child child = new Child(program, data);
        children.add(child);
        Thread thread = new Thread(child::keepRunning, program.name());
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits for the named processes, and tells of each as it becomes ready. */
    public void awaitRunning(Predicate<String> named, Consumer<String> onReady)
            throws IOException, InterruptedException {
        List<Child> waiting = new ArrayList<>(children.stream()
                .filter(child -> named.test(child.entry().name()))
                .toList());
        long end = System.nanoTime() + START_LIMIT.toNanos();
        while (!waiting.isEmpty()) {
            publish();
            for (Child child : List.copyOf(waiting)) {
                String name = child.entry().name();
                if (child.entry().state() == ProcessState.RUNNING) {
                    waiting.remove(child);
                    onReady.accept(name);
                } else if (child.failedStarts() >= MOST_FAILED_STARTS || System.nanoTime() - end > 0) {
                    throw new ServerException(name + " did not start. The end of " + data.log(name) + ":\n"
                            + String.join("\n", data.lastLines(name, 30)));
                }
            }
            Thread.sleep(Waiting.PAUSE_MILLIS);
        }
    }

    /** Ends the named processes, which then start again. */
    public void restart(Predicate<String> named) throws InterruptedException {
        Stopping.together(children.stream()
                .map(Child::entry)
                .filter(entry -> named.test(entry.name()))
                .toList());
    }

    /** Never returns: the JVM is ended by a signal. */
    public void superviseForever() throws InterruptedException {
        ready = true;
        while (true) {
            publish();
            Thread.sleep(5 * Waiting.PAUSE_MILLIS);
        }
    }

    /** On a full disk the stored state stays as it was, and the next call tries again. */
    synchronized void publish() {
        try {
            write();
            unwritable = false;
        } catch (IOException failure) {
            if (!unwritable) {
                System.err.println("Cannot write the state in " + data.root() + ", and will keep trying. " + failure);
            }
            unwritable = true;
        }
    }

    private synchronized void write() throws IOException {
        RunState now =
                new RunState(self, ready, children.stream().map(Child::entry).toList());
        if (!now.equals(published)) {
            now.write(data);
            published = now;
        }
    }

    private synchronized void stopAll() {
        closed = true;
        ready = false;
        children.forEach(Child::close);
        try (lock) {
            publish();
            Stopping.all(children.stream().map(Child::entry).toList());
        } catch (IOException | InterruptedException failure) {
            System.err.println("Some processes may still run; ./girolane down ends them. " + failure);
        }
    }
}
