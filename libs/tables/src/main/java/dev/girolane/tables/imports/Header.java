package dev.girolane.tables.imports;

import dev.girolane.tables.CsvRows;
import dev.girolane.tables.TextFile;
import dev.girolane.tables.UnreadableFile;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Where a table's header is, and how its cells are separated. */
record Header(char separator, long line, Columns columns) {
    private static final int LAST_ROW = 60;

    /** Takes the row that names the most fields, under any separator, so titles above it do no harm. */
    static Optional<Header> find(TextFile file, Set<Field> wanted, Map<Field, String> chosen) throws IOException {
        String head = file.head();
        List<Header> found = new ArrayList<>();
        for (char separator : CsvRows.SEPARATORS) {
            try {
                CsvRows.each(new StringReader(head), separator, (line, cells) -> {
                    Columns.of(cells, wanted, chosen)
                            .ifPresent(columns -> found.add(new Header(separator, line, columns)));
                    return line < LAST_ROW;
                });
            } catch (UnreadableFile cutShort) {
                // The head may end inside a quoted cell; the rows before that are enough.
            }
        }
        return found.stream()
                .min(Comparator.comparingInt(
                                (Header header) -> -header.columns().places().size())
                        .thenComparingLong(Header::line)
                        .thenComparingInt(header -> -header.columns().headings().size()));
    }
}
