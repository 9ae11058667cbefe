package dev.girolane.acceptance.release;

import dev.girolane.servers.Programs;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Shows a program, and all that it starts, another time of day, by libfaketime. The clock goes on running. */
public final class MovedClock {
    private MovedClock() {}

    /** The variables to add to the program's environment. */
    public static Map<String, String> by(Duration offset) {
        return Map.of(
                "LD_PRELOAD",
                Programs.run(List.of("faketime", "-m", "-f", "+0", "printenv", "LD_PRELOAD")),
                "FAKETIME",
                String.format(Locale.ROOT, "%+d", offset.toSeconds()),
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
