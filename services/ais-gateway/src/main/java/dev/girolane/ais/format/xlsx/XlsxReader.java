package dev.girolane.ais.format.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.ais.format.csv.CsvReader;
import dev.girolane.tables.TextFile;
import dev.girolane.tables.UnreadableFile;
import dev.girolane.tables.Workbook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads the one visible sheet of a workbook that holds a table of entries. */
public final class XlsxReader {
    private final Options options;
    private final StatementHandler handler;
    private final Path table;
    private @Nullable String found;
    private boolean described;

    private XlsxReader(Options options, StatementHandler handler, Path table) {
        this.options = options;
        this.handler = handler;
        this.table = table;
    }

    /** @param zip the same file, opened */
    public static void read(Path file, ZipFile zip, Options options, StatementHandler handler) throws IOException {
        Path table = Files.createTempFile("girolane-statement", null);
        try {
            XlsxReader reader = new XlsxReader(options, handler, table);
            Workbook.eachSheet(file, zip, reader::consider);
            if (reader.found == null) {
                throw new UnreadableFile(
                        "No sheet has a header row that names a date and an amount. Name the columns, as in "
                                + "columns=date:Day,amount:Sum,text:Note, or count them from 1, as in columns=date:1,amount:3.");
            }
            CsvReader.read(new TextFile(table, UTF_8), options, handler);
        } finally {
            Files.delete(table);
        }
    }

    private void consider(String sheet, TextFile text) throws IOException {
        String name = UnreadableFile.quote(sheet);
        if (CsvReader.recognises(text, options)) {
            if (found != null) {
                throw new UnreadableFile("The sheets " + found + " and " + name
                        + " both hold entries, and may be of different accounts. Send each as a file of its own.");
            }
            found = name;
            Files.move(text.path(), table, StandardCopyOption.REPLACE_EXISTING);
        } else if (Files.size(text.path()) > 0) {
            if (!described && found == null) {
                CsvReader.describe(text, handler);
                described = true;
            }
            handler.warn("The sheet " + name + " has no table of entries, and was left out.");
        }
    }
}
