package dev.girolane.launcher.process;

import java.io.IOException;
import java.util.function.BooleanSupplier;

/**
 * A process to keep running.
 *
 * @param stopSignal the signal at which it shuts down cleanly without waiting for its clients
 */
public record Program(String name, int port, Launch launch, BooleanSupplier isReady, String stopSignal) {
    public interface Launch {
        /** @param fresh whether a person asked for this start, so that the latest build is wanted */
        ProcessBuilder prepare(boolean fresh) throws IOException, InterruptedException;
    }
}
