package dev.girolane.launcher.process;

import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.servers.Programs;
import dev.girolane.servers.ServerException;
import dev.girolane.servers.Waiting;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs the launcher again in the background, and shows its progress until it is ready. */
public final class Detach {
    private Detach() {}

    public static void start(DataDirectory data, List<String> arguments) throws IOException, InterruptedException {
        // In a session of its own, the terminal's signals do not reach it.
        List<String> command =
                new ArrayList<>(List.of(Programs.onPath("setsid").isPresent() ? "setsid" : "nohup", Programs.java()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), "dev.girolane.launcher.Main"));
        command.addAll(arguments);
        Path log = data.log("launcher");
        Process supervisor = new ProcessBuilder(command)
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try (InputStream progress = Files.newInputStream(log)) {
            for (boolean ready = false; !ready; ) {
                boolean ended = supervisor.waitFor(3 * Waiting.PAUSE_MILLIS, TimeUnit.MILLISECONDS);
                RunState state = RunState.read(data);
                ready = state.ready() && state.supervisorProcess().isPresent();
                progress.transferTo(System.out);
                System.out.flush();
                if (ended && !ready) {
                    throw new ServerException("Girolane did not start.");
                }
            }
        }
    }
}
