package dev.girolane.ais.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.girolane.tables.Headings;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words that banks use in CSV files, each reduced by {@link Headers#fold}. */
final class Words {
    private static final Map<String, List<String>> LISTS = load("/csv-headers.properties", "/csv-words.properties");

    private Words() {}

    /** Returns a list in its order of preference, which is empty if there is none by that name. */
    static List<String> list(String name) {
        return LISTS.getOrDefault(name, List.of());
    }

    static boolean has(String name, String cell) {
        return !cell.isEmpty() && cell.length() < 60 && list(name).contains(Headings.fold(cell));
    }

    private static Map<String, List<String>> load(String... resources) {
        Properties lists = new Properties();
        for (String resource : resources) {
            try (Reader text =
                    new InputStreamReader(requireNonNull(Words.class.getResourceAsStream(resource)), UTF_8)) {
                lists.load(text);
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        }
        return lists.stringPropertyNames().stream()
                .collect(Collectors.toMap(
                        Function.identity(),
                        name -> Stream.of(lists.getProperty(name).split(","))
                                .map(Headings::fold)
                                .toList()));
    }
}
