package dev.girolane.servers;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The folder with Girolane's source. */
public final class Home {
    /** The launcher's script names it. A test finds it above its module, whether Maven or an IDE runs it. */
    public static final Path FOLDER = Optional.ofNullable(System.getProperty("girolane.home"))
            .map(Path::of)
            .orElseGet(() -> above(Path.of("").toAbsolutePath()))
            .toAbsolutePath()
            .normalize();

    private Home() {}

    static Path above(Path folder) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .filter(candidate -> Files.isRegularFile(candidate.resolve("mvnw")))
                .findFirst()
                .orElseThrow(() -> new ServerException(folder + " is not inside Girolane's checkout."));
    }
}
