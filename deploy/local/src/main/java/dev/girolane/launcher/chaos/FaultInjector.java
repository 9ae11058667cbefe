package dev.girolane.launcher.chaos;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.bench.Api;
import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.launcher.process.RunState;
import dev.girolane.money.Iban;
import dev.girolane.servers.Programs;
import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Kills and freezes the installation's processes, and makes its bank misbehave. Each of those has its turn before any has a second. */
public final class FaultInjector {
    private static final List<String> OF_CALLS = List.of("latency", "error", "lost_answer");
    private static final List<String> OF_ACCOUNTS = List.of("late_booking", "repeated_entries", "signature");

    private final DataDirectory data;
    private final Api operator;
    private final Iban collectionAccount;
    private final SplittableRandom random;
    private final PrintStream out;
    private final ScheduledExecutorService background = Executors.newScheduledThreadPool(8);

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record NewFault(
            String kind, @Nullable Iban iban, @Nullable Integer times, int delayMs, int expiresIn) {}

    FaultInjector(DataDirectory data, Api operator, Iban collectionAccount, SplittableRandom random, PrintStream out) {
        this.data = data;
        this.operator = operator;
        this.collectionAccount = collectionAccount;
        this.random = random;
        this.out = out;
    }

    /** A frozen process would not hear that it is to stop. */
    public static void thawAll(DataDirectory data) throws IOException {
        RunState.read(data)
                .processes()
                .forEach(entry -> entry.process().ifPresent(process -> Programs.signal("CONT", withChildren(process))));
    }

    /** Answers how many faults there were. None lasts beyond its return. */
    int wreak(Duration length) throws IOException, InterruptedException {
        List<String> processes = RunState.read(data).processes().stream()
                .map(RunState.Entry::name)
                .sorted()
                .toList();
        Iterator<String> toKill = inTurns(processes);
        Iterator<String> toFreeze = inTurns(processes);
        Iterator<String> atBank =
                inTurns(Stream.concat(OF_CALLS.stream(), OF_ACCOUNTS.stream()).toList());
        long start = System.nanoTime();
        int faults = 0;
        int turn = 0;
        for (long second = 5; second < length.toSeconds(); second += random.nextInt(4, 17)) {
            TimeUnit.NANOSECONDS.sleep(start + TimeUnit.SECONDS.toNanos(second) - System.nanoTime());
            int seconds = random.nextInt(2, 13);
            Optional<String> fault = switch (turn++ % 3) {
                case 0 -> kill(toKill.next());
                case 1 -> freeze(toFreeze.next(), seconds);
                default -> Optional.of(misbehave(atBank.next(), seconds));
            };
            if (fault.isPresent()) {
                out.printf(Locale.ROOT, "%2d:%02d  %s%n", second / 60, second % 60, fault.get());
                faults++;
            }
        }
        background.shutdown();
        if (!background.awaitTermination(10, TimeUnit.MINUTES)) {
            throw new ServerException("The bank never took its last fault.");
        }
        operator.delete("/v1/sandbox/faults");
        return faults;
    }

    private Optional<String> kill(String name) throws IOException {
        return RunState.read(data)
                .named(name)
                .process()
                .filter(ProcessHandle::destroyForcibly)
                .map(killed -> "kill -9 " + name);
    }

    private Optional<String> freeze(String name, int seconds) throws IOException {
        return RunState.read(data).named(name).process().map(process -> {
            ProcessHandle[] frozen = withChildren(process);
            Programs.signal("STOP", frozen);
            var unused = background.schedule(() -> Programs.signal("CONT", frozen), seconds, TimeUnit.SECONDS);
            return "freeze " + name + " for " + seconds + " s";
        });
    }

    /** The bank may be down just now, so this waits for it elsewhere. */
    private String misbehave(String kind, int seconds) {
        NewFault fault = OF_CALLS.contains(kind)
                ? new NewFault(kind, null, 5 * seconds, 1_000 * seconds, 2 * seconds)
                : new NewFault(kind, collectionAccount, null, 1_000 * seconds, 2 * seconds);
        background.execute(() -> operator.post("/v1/sandbox/faults", fault).id());
        return "bank: " + kind + " for up to " + fault.expiresIn() + " s";
    }

    private Iterator<String> inTurns(List<String> choices) {
        Random order = new Random(random.nextLong());
        return Stream.generate(() -> new ArrayList<>(choices))
                .flatMap(round -> {
                    Collections.shuffle(round, order);
                    return round.stream();
                })
                .iterator();
    }

    /** Postgres has a child for each connection. */
    private static ProcessHandle[] withChildren(ProcessHandle process) {
        return Stream.concat(Stream.of(process), process.descendants()).toArray(ProcessHandle[]::new);
    }
}
