package dev.girolane.launcher.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Programs;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One class-data archive for the services and Kafka. With it they neither parse nor verify the classes of the JDK and the libraries, and
 * hold one copy of them in memory. A start without an archive records which classes are loaded, and the archive is made from that list.
 * It holds none of Girolane's own classes, so it lasts until Java or a library changes. Whatever goes wrong, programs start without it.
 */
final class SharedClasses {
    /**
     * A class, or a lambda. Those of nested classes are left out: if the outer class cannot be loaded while the archive is made, the JVM
     * stores them in the wrong nest, and they fail when they are first used.
     */
    private static final Pattern LISTED =
            Pattern.compile("^([^@# ]+)(?: id: \\d+)?$|^(@lambda-(?:form-invoker|proxy [^$ ]+) .*)$");

    private final Path folder;
    private final Path list;
    private final Path jar;
    private final Path archive;
    private final DataDirectory data;
    private final List<Jars> programs;
    private final boolean recording;

    SharedClasses(Path root, DataDirectory data, List<Jars> programs) {
        String key = Stream.concat(
                        Stream.of(root.toString(), Programs.java(), System.getProperty("java.vm.version")),
                        programs.stream().map(Jars::fingerprint))
                .collect(Collectors.joining("\n"));
        this.folder = root.resolve(UUID.nameUUIDFromBytes(key.getBytes(UTF_8)).toString());
        this.list = folder.resolve("classes.list");
        this.jar = folder.resolve("classes.jar");
        this.archive = folder.resolve("classes.jsa");
        this.data = data;
        this.programs = programs;
        this.recording = !Files.exists(list);
    }

    /** @param program a {@code java} command with {@code -cp} */
    ProcessBuilder applyTo(ProcessBuilder program, Jars jars) {
        List<String> command = program.command();
        if (fits(jars)) {
            int classPath = command.indexOf("-cp") + 1;
            command.set(classPath, jar + File.pathSeparator + command.get(classPath));
            // An archive that is mapped at another address is rewritten, and then no longer shared.
            command.addAll(
                    1,
                    List.of(
                            "-XX:SharedArchiveFile=" + archive,
                            "-XX:+UnlockDiagnosticVMOptions",
                            "-XX:ArchiveRelocationMode=0"));
        } else if (recording && !Files.exists(list)) {
            command.add(1, "-XX:DumpLoadedClassList=" + recordingOf(jars));
        }
        return program;
    }

    /** Call it once every program is ready, so that the list is whole. */
    void keepRecordings() {
        if (!recording || Files.exists(list)) {
            return;
        }
        try {
            Set<String> lines = new LinkedHashSet<>();
            for (Jars program : programs) {
                if (Files.exists(recordingOf(program))) {
                    // The program is still writing, so the last line may be half of one.
                    String text = new String(Files.readAllBytes(recordingOf(program)), UTF_8);
                    text.substring(0, text.lastIndexOf('\n') + 1)
                            .lines()
                            .map(LISTED::matcher)
                            .filter(Matcher::matches)
                            .forEach(line -> lines.add(line.group(line.group(1) == null ? 2 : 1)));
                    Files.delete(recordingOf(program));
                }
            }
            Files.createDirectories(folder);
            data.write(list, String.join("\n", lines) + "\n");
        } catch (IOException failure) {
            doWithout(failure);
        }
    }

    /** Makes the archive if it is missing and the list is there, unless another launcher is making it. */
    void make() {
        if (Files.exists(archive) || !Files.exists(list)) {
            return;
        }
        try (FileChannel lock =
                FileChannel.open(folder.resolveSibling("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() != null && !Files.exists(archive)) {
                deleteOthers();
                Path aside = folder.resolve("unfinished");
                SharedJar.write(aside, programs, new LinkedHashSet<>(Files.readAllLines(list)));
                Files.move(aside, jar, StandardCopyOption.ATOMIC_MOVE);
                dump(aside);
                // The JVM does not check an archive's contents, so a power cut must not leave half of one.
                try (FileChannel written = FileChannel.open(aside)) {
                    written.force(true);
                }
                Files.move(aside, archive, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException | UncheckedIOException | IllegalStateException failure) {
            doWithout(failure);
        }
    }

    private void dump(Path to) throws IOException {
        Process dump = new ProcessBuilder(
                        Programs.java(),
                        "-Xshare:dump",
                        "-XX:+UseSerialGC",
                        "-Xmx512m",
                        "-XX:SharedClassListFile=" + list,
                        "-XX:SharedArchiveFile=" + to,
                        "-cp",
                        jar.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("dump.log").toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(dump::destroyForcibly));
        if (dump.onExit().join().exitValue() != 0) {
            throw new IOException("See " + folder.resolve("dump.log"));
        }
    }

    private boolean fits(Jars jars) {
        try {
            if (!Files.exists(archive)
                    || programs.stream()
                            .noneMatch(known -> known.program().equals(jars.program())
                                    && known.fingerprint().equals(jars.fingerprint()))) {
                return false;
            }
            if (!SharedJar.hides(jar, jars)) {
                return true;
            }
            // The next start makes it again, from the same list.
            Files.deleteIfExists(archive);
        } catch (IOException failure) {
            doWithout(failure);
        }
        return false;
    }

    private void deleteOthers() throws IOException {
        try (Stream<Path> siblings = Files.list(folder.getParent())) {
            for (Path other : siblings.filter(path -> Files.isDirectory(path) && !path.equals(folder))
                    .toList()) {
                Folders.delete(other);
            }
        }
    }

    private Path recordingOf(Jars program) {
        return data.run(program.program() + ".classes");
    }

    private static void doWithout(Exception failure) {
        System.err.println("Classes are not shared, so starts are slower. " + failure);
    }
}
