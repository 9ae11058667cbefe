package dev.girolane.tables.imports;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/** The words that lists use, in several languages. */
final class Words {
    private static final Properties ALL = load();

    private Words() {}

    static List<String> of(String key) {
        return List.of(ALL.getProperty(key).split("\\s+"));
    }

    static Stream<String> keysStarting(String start) {
        return ALL.stringPropertyNames().stream().filter(key -> key.startsWith(start));
    }

    private static Properties load() {
        try (InputStream file = Words.class.getResourceAsStream("/import-words.properties")) {
            Properties words = new Properties();
            words.load(file);
            return words;
        } catch (IOException missing) {
            throw new UncheckedIOException(missing);
        }
    }
}
