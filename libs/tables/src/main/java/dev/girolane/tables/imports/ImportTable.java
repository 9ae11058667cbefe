package dev.girolane.tables.imports;

import dev.girolane.money.Country;
import dev.girolane.tables.Amounts;
import dev.girolane.tables.CsvRows;
import dev.girolane.tables.Dates;
import dev.girolane.tables.TextFile;
import dev.girolane.tables.UnreadableFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table whose header has been found, and whose ways of spelling amounts and dates have been learnt from all its rows. */
public final class ImportTable {
    private static final int SAMPLE_ROWS = 10;

    private final TextFile file;
    private final Header header;
    private final Spelling spelling;
    private final Set<Currency> currencies = new HashSet<>();
    private final List<List<String>> sample = new ArrayList<>();
    private int rows;

    /** @param currency of amounts that name none */
    record Spelling(
            Amounts amounts,
            Dates dates,
            @Nullable Currency currency,
            @Nullable Country country) {}

    private ImportTable(TextFile file, Header header, ImportOptions options) {
        this.file = file;
        this.header = header;
        // Only capitals count, because "all" and "top" are currencies too.
        Currency usual = Amounts.currencyIn(
                        header.columns().heading(Field.AMOUNT).replaceAll("\\p{L}*\\p{Ll}\\p{L}*", " "))
                .orElse(options.currency());
        this.spelling = new Spelling(
                new Amounts(options.decimalMark()), new Dates(options.dateOrder()), usual, options.country());
    }

    static ImportTable survey(TextFile file, Header header, ImportOptions options, int mostRows) throws IOException {
        if (header.columns().headings().size() > Columns.MOST) {
            throw new UnreadableFile("The file has more than " + Columns.MOST + " columns.");
        }
        ImportTable table = new ImportTable(file, header, options);
        table.eachLine((line, cells) -> {
            if (++table.rows > mostRows) {
                throw new UnreadableFile(
                        String.format(Locale.ROOT, "The file has more than %,d rows. Split it.", mostRows));
            }
            table.learn(cells);
        });
        if (table.rows == 0) {
            throw new UnreadableFile("The file has no rows below its header.");
        }
        return table;
    }

    public Columns columns() {
        return header.columns();
    }

    /** Those that its amounts can be in. */
    public Set<Currency> currencies() {
        return Set.copyOf(currencies);
    }

    /** The first rows, with a cell for each of the columns. Those that are read show what was understood. */
    public List<List<String>> sample() {
        return List.copyOf(sample);
    }

    /** Passes on each row whose cells are in their places. */
    public void read(Faults faults, Consumer<ImportRow> taker) {
        int width = columns().headings().size();
        try {
            eachLine((line, cells) -> {
                if (cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
                    faults.add(
                            line, "has more cells than the header. Put quotes around a cell that holds the separator");
                } else if (cells.size() == 1 && width > 1) {
                    faults.add(
                            line,
                            "has one cell, " + UnreadableFile.quote(cells.get(0)) + ", where the header has " + width);
                } else {
                    ImportRow row = new ImportRow(line, cells, columns(), spelling, faults);
                    taker.accept(row);
                    if (sample.size() < SAMPLE_ROWS) {
                        sample.add(row.understood());
                    }
                }
            });
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void learn(List<String> cells) {
        String amount = columns().cell(cells, Field.AMOUNT);
        if (!amount.isEmpty()) {
            spelling.amounts().learn(amount);
            Stream.of(
                            Amounts.currencyOf(columns().cell(cells, Field.CURRENCY)),
                            Amounts.currencyIn(amount),
                            Optional.ofNullable(spelling.currency()))
                    .flatMap(Optional::stream)
                    .forEach(currencies::add);
        }
        for (Field date :
                List.of(Field.DUE_DATE, Field.START_DATE, Field.MANDATE_SIGNED_ON, Field.MANDATE_LAST_USED_ON)) {
            spelling.dates().learn(columns().cell(cells, date));
        }
    }

    /** Leaves out empty rows, and the header where pasting two files together has repeated it. */
    private void eachLine(BiConsumer<Long, List<String>> taker) throws IOException {
        CsvRows.each(file.open(), header.separator(), (line, cells) -> {
            if (line > header.line()
                    && !cells.stream().allMatch(String::isEmpty)
                    && !cells.equals(columns().headings())) {
                taker.accept(line, cells);
            }
            return true;
        });
    }
}
