package dev.girolane.launcher.process;

import dev.girolane.servers.Programs;
import dev.girolane.servers.Waiting;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Ends processes: politely, and by force if that takes too long. */
final class Stopping {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private Stopping() {}

    /** Services go first, because they need the servers to finish their work. */
    static void all(List<RunState.Entry> entries) throws InterruptedException {
        Map<Boolean, List<RunState.Entry>> isServer =
                entries.stream().collect(Collectors.partitioningBy(entry -> Supervisor.SERVERS.contains(entry.name())));
        together(isServer.getOrDefault(false, List.of()));
        together(isServer.getOrDefault(true, List.of()));
    }

    static void together(List<RunState.Entry> entries) throws InterruptedException {
        entries.forEach(entry -> entry.process().ifPresent(process -> Programs.signal(entry.stopSignal(), process)));
        BooleanSupplier ended =
                () -> entries.stream().allMatch(entry -> entry.process().isEmpty());
        if (!Waiting.until(ended, PATIENCE)) {
            entries.forEach(entry -> entry.process().ifPresent(ProcessHandle::destroyForcibly));
            Waiting.until(ended, PATIENCE);
        }
    }
}
