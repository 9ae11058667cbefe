package dev.girolane.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Gives the visible sheets of an xlsx file as CSV. */
public final class Workbook {
    private static final int MOST_SHEETS = 20;

    public interface Sheets {
        /** @param text is deleted afterwards, so move it to keep it */
        void take(String name, TextFile text) throws IOException;
    }

    private Workbook() {}

    public static boolean recognises(ZipFile zip) {
        return zip.getEntry("[Content_Types].xml") != null
                && zip.stream().anyMatch(part -> part.getName().matches("xl/workbook\\d*\\.xml"));
    }

    /** @param zip the same file, opened */
    public static void eachSheet(Path file, ZipFile zip, Sheets taker) throws IOException {
        WorkbookLimits.check(zip);
        boolean styled = zip.stream().anyMatch(part -> part.getName().endsWith("styles.xml"));
        try (ReadableWorkbook workbook = open(file, styled)) {
            List<Sheet> sheets = workbook.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
            if (sheets.size() > MOST_SHEETS) {
                throw WorkbookLimits.tooLarge("more than " + MOST_SHEETS + " sheets");
            }
            for (Sheet sheet : sheets) {
                Path scratch = Files.createTempFile("girolane-sheet", null);
                try {
                    SheetText.write(sheet, scratch);
                    taker.take(sheet.getName(), new TextFile(scratch, UTF_8));
                } finally {
                    Files.deleteIfExists(scratch);
                }
            }
        } catch (UnreadableFile refusal) {
            throw refusal;
        } catch (RuntimeException broken) {
            // The parser reports a damaged workbook with whichever unchecked exception it meets.
            throw damaged();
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
