package dev.girolane.ais.format.csv;

import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.tables.CsvRows;
import dev.girolane.tables.TextFile;
import dev.girolane.tables.UnreadableFile;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/**
 * A CSV file whose separator and header have been found.
 *
 * @param title the rows above the header
 * @param rowsAbove how many rows come before the entries
 */
record Table(TextFile file, char separator, Headers headers, List<List<String>> title, int rowsAbove) {
    private static final int LAST_HEADER_ROW = 60;

    static Table of(TextFile file, Options options, StatementHandler handler) throws IOException {
        Optional<Table> found = find(file, options);
        if (found.isPresent()) {
            return found.get();
        }
        handler.layout(Layouts.ofUnknown(file));
        throw new UnreadableFile(
                "This is not camt, MT940 or OFX, and as CSV it has no "
                        + (options.columns().isEmpty()
                                ? "header row that names a date and an amount"
                                : "row that fits columns=")
                        + ". Its first line is "
                        + UnreadableFile.quote(
                                file.head().strip().lines().findFirst().orElse(""))
                        + ". Name the columns, as in columns=date:Day,amount:Sum,text:Note, or count them from 1, as in columns=date:1,amount:3.");
    }

    static Optional<Table> find(TextFile file, Options options) throws IOException {
        String head = file.head();
        Optional<Positions> positions = Positions.in(options.columns());
        long best = Long.MIN_VALUE;
        Table found = null;
        for (char separator : CsvRows.SEPARATORS) {
            List<List<String>> rows = new ArrayList<>();
            List<Long> lines = new ArrayList<>();
            try {
                CsvRows.each(
                        new StringReader(head),
                        separator,
                        (line, cells) -> rows.add(cells) && lines.add(line) && rows.size() < LAST_HEADER_ROW);
            } catch (UnreadableFile cutShort) {
                // The head may end inside a quoted cell; the rows before that are enough.
            }
            Positions.Start start = positions.flatMap(given -> given.find(rows)).orElse(null);
            if (start != null && start.entries() > best) {
                found = new Table(file, separator, start.headers(), rows.subList(0, start.row()), start.row());
                best = start.entries();
            }
            // With the wrong separator, a payer's text further down can look like a header. The bank's own comes first.
            for (int row = 0; positions.isEmpty() && row < rows.size() && -lines.get(row) > best; row++) {
                Optional<Headers> headers = Headers.of(rows.get(row), options.columns());
                if (headers.isPresent()) {
                    found = new Table(file, separator, headers.get(), rows.subList(0, row), row + 1);
                    best = -lines.get(row);
                }
            }
        }
        return Optional.ofNullable(found);
    }

    /** Returns the first rows that look most like a table: under some separator, they have the same number of cells. It is only to be shown. */
    static List<List<String>> guessRows(TextFile file) throws IOException {
        List<List<List<String>>> tables = new ArrayList<>();
        for (char separator : CsvRows.SEPARATORS) {
            List<List<String>> rows = new ArrayList<>();
            try {
                CsvRows.each(
                        new StringReader(file.head()),
                        separator,
                        (line, cells) -> rows.add(cells) && rows.size() < LAST_HEADER_ROW);
            } catch (UnreadableFile cutShort) {
                // The rows before the broken cell are enough.
            }
            tables.addAll(rows.stream()
                    .filter(row -> row.size() > 1)
                    .collect(Collectors.groupingBy(List::size))
                    .values());
        }
        return tables.stream()
                .max(Comparator.comparingInt(rows -> rows.size() * rows.get(0).size()))
                .orElse(List.of());
    }

    /** Passes on every row below the header that is not empty. */
    void eachRow(CsvRows.Taker rows) throws IOException {
        AtomicInteger above = new AtomicInteger(rowsAbove);
        CsvRows.each(
                file.open(),
                separator,
                (line, cells) -> above.getAndDecrement() > 0
                        || cells.stream().allMatch(String::isEmpty)
                        || rows.take(line, cells));
    }

    /** Whether a cell holds what could be whole rows, as when a payer's quote that the bank did not escape swallows them. */
    boolean hidesRows(List<String> row) {
        return row.stream()
                .flatMap(cell -> cell.lines().skip(1))
                .anyMatch(line -> line.chars().filter(one -> one == separator).count()
                        >= headers.cells().size() - 1);
    }
}
