package dev.girolane.acceptance.release;

import dev.girolane.servers.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Shows a program, and all that it starts, another time of day, by libfaketime. The clock goes on running. */
public final class MovedClock {
    private MovedClock() {}

    /** As {@link #by}, for a clock that {@link #set} can move on while the programs run. They notice within a second. */
    public static Map<String, String> keptIn(Path file) {
        Map<String, String> variables = new HashMap<>(by(Duration.ZERO));
        variables.remove("FAKETIME");
        variables.put("FAKETIME_TIMESTAMP_FILE", file.toString());
        variables.put("FAKETIME_CACHE_DURATION", "1");
        return variables;
    }

    public static void set(Path file, Instant now) throws IOException {
        Path next = Files.writeString(file.resolveSibling("next-time"), offset(Duration.between(Instant.now(), now)));
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static String offset(Duration by) {
        return String.format(Locale.ROOT, "%+d", by.toSeconds());
    }

    /** The variables to add to the program's environment. */
    public static Map<String, String> by(Duration offset) {
        return Map.of(
                "LD_PRELOAD",
                Programs.run(List.of("faketime", "-m", "-f", "+0", "printenv", "LD_PRELOAD")),
                "FAKETIME",
                offset(offset),
                // A JVM times its waits by the monotonic clock, and spins if that is touched.
                "FAKETIME_DONT_FAKE_MONOTONIC",
                "1",
                "FAKETIME_FORCE_MONOTONIC_FIX",
                "0",
                "FAKETIME_DISABLE_SHM",
                "1",
                "NO_FAKE_STAT",
                "1",
                // Postgres reads the time in a signal handler, where it can get the real one and end a session at once.
                "QUARKUS_DATASOURCE_REACTIVE_ADDITIONAL_PROPERTIES_IDLE_IN_TRANSACTION_SESSION_TIMEOUT",
                "0",
                "QUARKUS_DATASOURCE_REACTIVE_ADDITIONAL_PROPERTIES_STATEMENT_TIMEOUT",
                "0");
    }
}
