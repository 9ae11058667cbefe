package dev.girolane.servers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds and runs other programs. */
public final class Programs {
    private Programs() {}

    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    public static Optional<Path> onPath(String name) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Runs a program to its end and answers what it printed. */
    public static String run(List<String> command) {
        return run(new ProcessBuilder(command));
    }

    public static String run(ProcessBuilder program) {
        String name = program.command().get(0);
        try {
            Process process = program.redirectErrorStream(true).start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            if (process.waitFor() != 0) {
                throw new ServerException(name + " failed:\n" + output);
            }
            return output;
        } catch (IOException failure) {
            throw new ServerException("Cannot run " + name, failure);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new ServerException("Stopped while running " + name, stopped);
        }
    }

    /** Passes over a process that has ended. The signal is named as {@code kill -s} takes it. */
    public static void signal(String signal, ProcessHandle... processes) {
        String ids = Stream.of(processes)
                .filter(ProcessHandle::isAlive)
                .map(process -> Long.toString(process.pid()))
                .collect(Collectors.joining(" "));
        run(List.of("sh", "-c", "kill -s " + signal + " " + ids + " || true"));
    }

    static boolean succeeds(String... command) {
        try {
            run(List.of(command));
            return true;
        } catch (ServerException failed) {
            return false;
        }
    }
}
