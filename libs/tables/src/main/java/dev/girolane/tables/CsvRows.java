package dev.girolane.tables;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits a text into rows of cells. */
public final class CsvRows {
    public static final List<Character> SEPARATORS = List.of(';', ',', '\t', '|');

    public interface Taker {
        /** Returns whether to go on. */
        boolean take(long line, List<String> cells);
    }

    private CsvRows() {}

    /** Closes the text. */
    public static void each(Reader text, char separator, Taker rows) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .setTrailingData(true)
                .get();
        long line = 1;
        try (BoundedReader bounded = new BoundedReader(text);
                CSVParser parser = format.parse(bounded)) {
            for (CSVRecord record : parser) {
                bounded.endOfRecord();
                if (!rows.take(line, record.stream().map(CsvRows::plain).toList())) {
                    return;
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (UncheckedIOException broken) {
            throw new UnreadableFile(line, "a quoted cell is never closed.");
        }
    }

    /** Wide digits and no-break spaces become plain ones. */
    private static String plain(String cell) {
        return Normalizer.normalize(cell, Normalizer.Form.NFKC).strip();
    }
}
