package dev.girolane.launcher.platform;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The class path of one program.
 *
 * @param libraries third parties' jars, which a build only copies
 * @param own the others. A class in them takes the place of a library's class of the same name.
 */
record Jars(String program, List<Path> libraries, List<Path> own) {
    static Jars ofFolder(String program, Path folder) throws IOException {
        return new Jars(program, under(folder), List.of());
    }

    /** Quarkus finds the application from where its runner's jar is, so those classes must stay in it. */
    static Jars ofService(String program, Path application) throws IOException {
        Path lib = application.resolve("lib");
        Map<Boolean, List<Path>> isLibrary = under(application).stream()
                .collect(Collectors.partitioningBy(jar -> jar.startsWith(lib)
                        && Stream.of("dev.girolane.", "quarkus-bootstrap-runner")
                                .noneMatch(jar.getFileName().toString()::contains)));
        return new Jars(program, isLibrary.getOrDefault(true, List.of()), isLibrary.getOrDefault(false, List.of()));
    }

    /** Changes when a library does. */
    String fingerprint() {
        return libraries.stream()
                .map(jar -> jar.getFileName() + " " + jar.toFile().length())
                .collect(Collectors.joining("\n"));
    }

    private static List<Path> under(Path folder) throws IOException {
        try (Stream<Path> tree = Files.walk(folder)) {
            return tree.filter(path -> path.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }
}
