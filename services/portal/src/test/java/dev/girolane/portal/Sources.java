package dev.girolane.portal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The portal's own files, for tests that read them. */
public final class Sources {
    private Sources() {}

    /** The text of each file under {@code src/main} whose name ends so, by its path. */
    public static Map<Path, String> endingIn(String ending) {
        try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
            Map<Path, String> texts = new TreeMap<>();
            for (Path file :
                    files.filter(path -> path.toString().endsWith(ending)).toList()) {
                texts.put(file, Files.readString(file));
            }
            return texts;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** The first group of each match. */
    public static Stream<String> find(String text, String pattern) {
        return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
    }
}
