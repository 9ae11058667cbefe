package dev.girolane.ais.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class XlsxFilesTest {
    private static final String HEADER = row(3, "<c t=\"s\"><v>0</v></c>", text("Amount"), text("Text"));
    private static final String TABLE = HEADER + row(4, date(46083), number("-4"));

    @Test
    void datesNumbersAndFormulasAreReadAsTheSheetMeansThem() {
        Read read = workbook(
                        false,
                        row(1, text("March"))
                                + HEADER
                                + row(4, date(46083), number("19.899999999999999"), text("Tea; \"green\"\nloose"))
                                + row(5, text("03.03.2026"), "<c><f>-1-2</f><v>-3</v></c>"))
                .read();

        assertThat(read.entries)
                .extracting(entry -> entry.bookingDate() + " " + entry.amount() + " " + entry.text())
                .containsExactly("2026-03-02 19.90 EUR Tea; \"green\" loose", "2026-03-03 -3.00 EUR ");
    }

    @Test
    void datesMayCountFrom1904() {
        assertThat(workbook(true, HEADER + row(4, date(44621), number("1")))
                        .read()
                        .entries
                        .get(0)
                        .bookingDate())
                .isEqualTo("2026-03-02");
    }

    @Test
    void aDirectionInALastColumnWithNoHeaderIsFound() {
        assertThat(workbook(false, HEADER + row(4, date(46083), number("4"), text("Rent"), text("S")))
                        .read()
                        .amounts())
                .containsExactly(-400L);
    }

    @Test
    void aFractionOfACentIsRefusedWithItsRowAndNeverTakenForThousands() {
        assertThatThrownBy(workbook(false, HEADER + row(9, date(46083), number("1.234")))::read)
                .hasMessageContainingAll("Line 9", "at most 2 decimals");
    }

    @Test
    void theOneSheetWithEntriesIsReadAndTwoAreRefused() {
        assertThat(workbook(false, row(1, text("Cover")), TABLE).read().amounts())
                .containsExactly(-400L);
        assertThatThrownBy(workbook(false, TABLE, TABLE)::read)
                .hasMessageContaining("\"S0\" and \"S1\" both hold entries");
    }

    @Test
    void aWorkbookMayBeInAZip() {
        assertThat(new Zip(Map.of("march.xlsx", workbook(false, TABLE).bytes()))
                        .read()
                        .amounts())
                .containsExactly(-400L);
    }

    @Test
    void aWorkbookThatIsDamagedOrTooLargeIsRefused() {
        Zip manyTexts = workbook(false, TABLE);
        manyTexts.files().put("xl/sharedStrings.xml", " ".repeat(25 << 20));

        assertThatThrownBy(workbook(false, TABLE + "<row><c>")::read).hasMessageContaining("damaged");
        assertThatThrownBy(manyTexts::read).hasMessageContaining("24 MiB");
        assertThatThrownBy(workbook(false, row(1, text("x".repeat(5 << 20))))::read)
                .hasMessageContaining("4 MiB");
        assertThatThrownBy(workbook(false, row(1, number("1").repeat(201)))::read)
                .hasMessageContaining("200 columns");
    }

    private static Zip workbook(boolean from1904, String... sheets) {
        Map<String, String> parts = new HashMap<>();
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int at = 0; at < sheets.length; at++) {
            list.append("<sheet name=\"S%d\" r:id=\"r%d\"/>".formatted(at, at));
            links.append("<Relationship Id=\"r%d\" Target=\"worksheets/%d.xml\"/>".formatted(at, at));
            parts.put(
                    "xl/worksheets/" + at + ".xml", "<worksheet><sheetData>" + sheets[at] + "</sheetData></worksheet>");
        }
        parts.put("[Content_Types].xml", "<Types>" + type("styles") + type("sharedStrings") + "</Types>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\"/></cellXfs></styleSheet>");
        parts.put("xl/sharedStrings.xml", "<sst><si><t>Date</t></si></sst>");
        parts.put("xl/workbook.xml", """
                <workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">
                <workbookPr date1904="%s"/><sheets>%s</sheets></workbook>""".formatted(from1904, list));
        return new Zip(parts);
    }

    private static String type(String part) {
        return "<Override PartName=\"/xl/%s.xml\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml\"/>"
                .formatted(part, part);
    }

    private static String row(int number, String... cells) {
        return "<row r=\"" + number + "\">" + String.join("", cells) + "</row>";
    }

    private static String text(String text) {
        return "<c t=\"inlineStr\"><is><t>" + text + "</t></is></c>";
    }

    private static String number(String number) {
        return "<c><v>" + number + "</v></c>";
    }

    private static String date(int serial) {
        return "<c s=\"1\"><v>" + serial + "</v></c>";
    }
}
