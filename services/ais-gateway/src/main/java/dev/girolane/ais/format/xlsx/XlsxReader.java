package dev.girolane.ais.format.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.ais.format.TextFile;
import dev.girolane.ais.format.UnreadableFile;
import dev.girolane.ais.format.csv.CsvReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads the one visible sheet of a workbook that holds a table of entries. */
public final class XlsxReader {
    private static final int MOST_SHEETS = 20;

    private XlsxReader() {}

    public static boolean recognises(ZipFile zip) {
        return zip.getEntry("[Content_Types].xml") != null
                && zip.stream().anyMatch(part -> part.getName().matches("xl/workbook\\d*\\.xml"));
    }

    /** @param zip the same file, opened */
    public static void read(Path file, ZipFile zip, Options options, StatementHandler handler) throws IOException {
        WorkbookLimits.check(zip);
        boolean styled = zip.stream().anyMatch(part -> part.getName().endsWith("styles.xml"));
        Path table = Files.createTempFile("girolane-statement", null);
        try {
            extract(file, styled, options, handler, table);
            CsvReader.read(new TextFile(table, UTF_8), options, handler);
        } finally {
            Files.delete(table);
        }
    }

    private static void extract(Path file, boolean styled, Options options, StatementHandler handler, Path table)
            throws IOException {
        Path scratch = Files.createTempFile("girolane-statement", null);
        try (ReadableWorkbook workbook = open(file, styled)) {
            List<Sheet> sheets = workbook.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
            if (sheets.size() > MOST_SHEETS) {
                throw WorkbookLimits.tooLarge("more than " + MOST_SHEETS + " sheets");
            }
            String found = null;
            boolean described = false;
            for (Sheet sheet : sheets) {
                String name = UnreadableFile.quote(sheet.getName());
                SheetText.write(sheet, scratch);
                if (CsvReader.recognises(new TextFile(scratch, UTF_8), options)) {
                    if (found != null) {
                        throw new UnreadableFile(
                                "The sheets " + found + " and " + name
                                        + " both hold entries, and may be of different accounts. Send each as a file of its own.");
                    }
                    found = name;
                    Files.move(scratch, table, StandardCopyOption.REPLACE_EXISTING);
                    scratch = Files.createTempFile("girolane-statement", null);
                } else if (Files.size(scratch) > 0) {
                    if (!described && found == null) {
                        CsvReader.describe(new TextFile(scratch, UTF_8), handler);
                        described = true;
                    }
                    handler.warn("The sheet " + name + " has no table of entries, and was left out.");
                }
            }
            if (found == null) {
                throw new UnreadableFile(
                        "No sheet has a header row that names a date and an amount. Name the columns, as in "
                                + "columns=date:Day,amount:Sum,text:Note, or count them from 1, as in columns=date:1,amount:3.");
            }
        } catch (UnreadableFile refusal) {
            throw refusal;
        } catch (RuntimeException broken) {
            // The parser reports a damaged workbook with whichever unchecked exception it meets.
            throw damaged();
        } finally {
            Files.deleteIfExists(scratch);
        }
    }

    private static ReadableWorkbook open(Path file, boolean styled) {
        try {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, false));
        } catch (IOException broken) {
            throw damaged();
        }
    }

    private static UnreadableFile damaged() {
        return new UnreadableFile(
                "The workbook is damaged, or in a form that cannot be read. Save it again as xlsx or CSV.");
    }
}
