package dev.girolane.tables;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Writes a sheet as CSV, with each row on the line of its own number, so that a message names the row that people see. */
final class SheetText {
    private static final int MOST_ROWS = 1_048_576;
    private static final int MOST_COLUMNS = 200;
    private static final long MOST_CHARACTERS = 256L * 1024 * 1024;
    private static final Set<Integer> DATE_FORMATS = Set.of(14, 15, 16, 17, 22);
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    private static final Pattern DAY_OR_YEAR = Pattern.compile("(?i)dd|yy");

    /** A spreadsheet's numbers are binary fractions, of which only these digits are meant. */
    private static final MathContext MEANT = new MathContext(15);

    private static final int MOST_DECIMALS = 8;
    private static final int MOST_EXPONENT = 40;

    private SheetText() {}

    static void write(Sheet sheet, Path file) throws IOException {
        int width = width(sheet);
        long characters = 0;
        int line = 1;
        try (Stream<Row> stream = sheet.openStream();
                Writer text = Files.newBufferedWriter(file)) {
            for (Iterator<Row> rows = stream.iterator(); rows.hasNext(); line++) {
                Row row = rows.next();
                if (Math.max(line, row.getRowNum()) > MOST_ROWS) {
                    throw WorkbookLimits.tooLarge("more than " + MOST_ROWS + " rows in a sheet");
                }
                for (; line < row.getRowNum(); line++) {
                    text.write('\n');
                }
                for (int column = 0; column < width; column++) {
                    String cell = of(column < row.getCellCount() ? row.getCell(column) : null);
                    text.write((column == 0 ? "\"" : ";\"") + cell.replace("\"", "\"\"") + '"');
                    characters += cell.length() + 3;
                }
                text.write('\n');
                if (characters > MOST_CHARACTERS) {
                    throw WorkbookLimits.tooLarge("more than 256 MiB of text");
                }
            }
        }
    }

    /** A sheet leaves out empty cells, and a column may have no header. So all rows are filled up to the widest. */
    private static int width(Sheet sheet) {
        try (Stream<Row> rows = sheet.openStream()) {
            int width = rows.flatMap(Row::stream)
                    .filter(cell -> cell != null && cell.getValue() != null)
                    .mapToInt(cell -> cell.getColumnIndex() + 1)
                    .max()
                    .orElse(0);
            if (width > MOST_COLUMNS) {
                throw WorkbookLimits.tooLarge("more than " + MOST_COLUMNS + " columns in a sheet");
            }
            return width;
        } catch (IOException broken) {
            throw new ExcelReaderException("The sheet is not XML", broken);
        }
    }

    private static String of(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number) || Math.abs(number.scale()) > MOST_EXPONENT) {
            return cell.getText().replace('\r', ' ').replace('\n', ' ');
        }
        if (isDate(cell)) {
            return cell.asDate().toLocalDate().toString();
        }
        BigDecimal meant = number.scale() <= 0
                ? number
                : number.round(MEANT)
                        .setScale(MOST_DECIMALS, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros();
        // With three decimals, the point could be taken for a mark of thousands.
        return (meant.scale() == 3 ? meant.setScale(4) : meant).toPlainString();
    }

    private static boolean isDate(Cell cell) {
        Integer format = cell.getDataFormatId();
        String pattern = LITERALS.matcher(Objects.toString(cell.getDataFormatString(), ""))
                .replaceAll("");
        return (format != null && DATE_FORMATS.contains(format))
                || DAY_OR_YEAR.matcher(pattern).find();
    }
}
