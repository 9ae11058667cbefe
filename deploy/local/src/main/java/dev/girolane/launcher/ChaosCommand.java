package dev.girolane.launcher;

import dev.girolane.launcher.chaos.ChaosRun;
import dev.girolane.launcher.chaos.FaultInjector;
import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.launcher.process.Control;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Ports;
import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "chaos",
        description =
                "Moves money on a throwaway installation while its parts fail, then checks it against the bank's records.")
final class ChaosCommand implements Callable<Integer> {
    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Decides the payers' acts and the faults (default: a random one).")
    long seed = ThreadLocalRandom.current().nextLong(1_000_000);

    @Option(names = "--minutes", paramLabel = "M", description = "How long the faults go on (default: 20).")
    int minutes = 20;

    @Override
    public Integer call() throws IOException, InterruptedException, SQLException {
        if (minutes < 1 || minutes > 120) {
            throw new ServerException("--minutes must be from 1 to 120.");
        }
        StartOptions installation = new StartOptions();
        // Postgres may run as another user, who must be able to pass through.
        installation.path = Files.createTempDirectory(
                "girolane-chaos", PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx--x--x")));
        installation.port = Ports.unused();
        // A service that is killed every few minutes would spend its life in the optimising compiler.
        installation.light = true;
        DataDirectory data = installation.directory();
        Thread onInterrupt = new Thread(() -> stop(data));
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        installation.ensureRunning();
        boolean passed = new ChaosRun(data, seed, Duration.ofMinutes(minutes), System.out).run();
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
        stop(data);
        if (passed) {
            Folders.delete(data.root());
        } else {
            System.out.println("The data and the logs are kept in " + data.root());
        }
        return passed ? 0 : 1;
    }

    private static void stop(DataDirectory data) {
        try {
            FaultInjector.thawAll(data);
            new Control(data).down();
        } catch (IOException | InterruptedException failure) {
            System.err.println("Some processes may still run; ./girolane down --data " + data.root() + " ends them.");
        }
    }
}
