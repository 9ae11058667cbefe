package dev.girolane.tables.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.model.PostalAddress;
import dev.girolane.model.customer.CustomerDetails;
import dev.girolane.model.customer.CustomerDetailsBuilder;
import dev.girolane.model.customer.CustomerRows.Given;
import dev.girolane.money.Country;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.input.NullInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportTableTest {
    private static final ImportOptions NONE =
            ImportOptionsBuilder.importOptions().columns(Map.of()).build();

    private final Faults faults = new Faults();
    private final List<Given> customers = new ArrayList<>();
    private final List<String> items = new ArrayList<>();

    @Test
    void aGermanExportIsReadBelowItsTitle() throws Exception {
        read("""
                Offene Posten

                Kd.-Nr.;Vorname;Name;Straße;PLZ;Ort;Land;Sprache;Offener Betrag (EUR);Fällig am
                ="007";Jörg;Müller;Weg 1;01067;Dresden;Deutschland;Deutsch;1.234,50;01.02.2027
                ;;;;;;;;;
                """.replace("\n", "\r\n").getBytes(Charset.forName("windows-1252")), NONE);

        assertThat(customers)
                .singleElement()
                .extracting(Given::details)
                .isEqualTo(CustomerDetailsBuilder.customerDetails()
                        .reference("007")
                        .name("Jörg Müller")
                        .locale("de")
                        .address(new PostalAddress("Weg 1", null, "01067", "Dresden", new Country("DE")))
                        .build());
        assertThat(items).containsExactly("123450 EUR 2027-02-01");
    }

    @Test
    void aYearOfTwoDigitsIsFrom1980To2079() throws Exception {
        read("Name;Amount;Due\nAda;1 EUR;02.01.01\nBob;1 EUR;2 Jan 79\nCy;1 EUR;02.01.80\n");

        assertThat(items).containsExactly("100 EUR 2001-01-02", "100 EUR 2079-01-02", "100 EUR 1980-01-02");
    }

    @Test
    void aFileMayHave64MibAndNoByteMore() throws Exception {
        long largest = 64L * 1024 * 1024;

        ImportFile.of(new NullInputStream(largest)).close();
        assertThatThrownBy(() -> ImportFile.of(new NullInputStream(largest + 1)))
                .hasMessage("body_too_large");
    }

    @Test
    void laterRowsDecideHowAmountsAndDatesAreSpelt() throws Exception {
        read("Name,Amount,Currency,Due date\nAda,\"1,234\",GBP,01/02/2027\nBob,5.50,GBP,01/13/2027\n");

        assertThat(items).containsExactly("123400 GBP 2027-01-02", "550 GBP 2027-01-13");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1;Ada;ada at shop;;;|must be one e-mail address",
                "1;Ada;;DE89370400440532013001;;|check digits",
                "1;Ada;;;1.234 EUR;|may or may not have decimals",
                "1;Ada;;;-5 EUR;|is negative",
                "1;Ada;;;5;|has no currency",
                "1;Ada;;;5 EUR;01/02/2027|day or its month first",
                "1;Ada;;;5 EUR;01.01.0001|0001-01-01 is not in the years 1970 to 2199",
                "1;Ada;;;5 EUR;1 Jan 0027|0027-01-01 is not in the years",
                "1;Ada;;;5 EUR;Jan 1, 0099|0099-01-01 is not in the years",
                "1;Ada;;;5 EUR;0001-01-01|0001-01-01 is not in the years",
                "1;Ada;;;5 EUR;31.12.9999|9999-12-31 is not in the years",
                "1.23E+11;Ada;;;;|has rounded",
                ";;a@shop.example;;;|neither a customer's name nor a number",
                "1;Ada;Lovelace;;;;x|more cells than the header",
                "Total;;;;5 EUR;|looks like a total",
                "Printed on Monday|has one cell"
            })
    void aBadRowIsNamedByItsLine(String row, String reason) throws Exception {
        read("No;Name;E-mail;IBAN;Amount;Due\n\n" + row + "\n2;Bob;;;;\n");

        assertThat(faults.named()).singleElement().satisfies(fault -> {
            assertThat(fault.line()).isEqualTo(3);
            assertThat(fault.message()).contains(reason);
        });
    }

    @Test
    void theFirstThousandFaultsAreNamedAndTheRestCounted() throws Exception {
        read("Name;Mail\n" + "Ada;none\n".repeat(1_005));

        assertThatThrownBy(faults::refuseAny).isInstanceOfSatisfying(Problem.class, problem -> {
            assertThat(problem.errors()).hasSize(1_001);
            assertThat(problem.errors().get(0).field()).isEqualTo("line 2");
            assertThat(problem.errors().get(1_000).message()).contains("5 more");
        });
    }

    @Test
    void unknownHeadingsCanBeNamedOrCounted() throws Exception {
        read(
                "Wer;Code;Town\nAda;7;Bonn\n".getBytes(UTF_8),
                ImportOptionsBuilder.importOptions()
                        .columns(Map.of(Field.NAME, "wer", Field.REFERENCE, "2"))
                        .build());

        assertThat(customers.get(0).details())
                .extracting(CustomerDetails::name, CustomerDetails::reference)
                .containsExactly("Ada", "7");
        assertThat(faults.warnings()).singleElement().asString().contains("without a country");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "' '|is empty",
                "%PDF-1.7|neither CSV nor xlsx",
                "a;b|no header row",
                "Name|no rows",
                "PK\u0003\u0004x|damaged"
            })
    void aFileThatIsNoListIsRefusedWithItsCause(String file, String cause) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.detail()).contains(cause));
    }

    @Test
    void aWorkbookIsReadLikeText() throws Exception {
        String relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String text = "<c r='%s' t='inlineStr'><is><t>%s</t></is></c>";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                        "<Types><Override PartName='/xl/workbook.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>",
                "xl/workbook.xml",
                        "<workbook xmlns:r='" + relation
                                + "'><sheets><sheet name='Members' sheetId='1' r:id='r1'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='r1' Type='" + relation
                                + "/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
                "xl/worksheets/sheet1.xml",
                        "<worksheet><sheetData><row r='1'>" + text.formatted("A1", "Member no.")
                                + text.formatted("B1", "Name") + "</row><row r='3'><c r='A3'><v>1001</v></c>"
                                + text.formatted("B3", "Zoë") + "</row></sheetData></worksheet>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }

        read(bytes.toByteArray(), NONE);

        assertThat(customers)
                .containsExactly(new Given(
                        3,
                        CustomerDetailsBuilder.customerDetails()
                                .reference("1001")
                                .name("Zoë")
                                .build(),
                        null));
    }

    @ParameterizedTest
    @CsvSource({
        "Monthly,1 month",
        "vierteljährlich,3 month",
        "every 2 weeks,2 week",
        "6 Monate,6 month",
        "1/2 year,",
        "1.5 months,",
        "often,"
    })
    void intervalsAreReadAsPeopleSayThem(String said, String meant) {
        if (meant == null) {
            assertThatThrownBy(() -> Interval.of(said)).isInstanceOf(IllegalArgumentException.class);
        } else {
            assertThat(Interval.of(said)).hasToString(meant);
        }
    }

    private void read(String text) throws Exception {
        read(text.getBytes(UTF_8), NONE);
    }

    private void read(byte[] bytes, ImportOptions options) throws Exception {
        try (ImportFile file = ImportFile.of(new ByteArrayInputStream(bytes))) {
            file.table(Field.OF_CUSTOMERS, options, 2_000).read(faults, row -> {
                customers.add(CustomerCells.read(row));
                Money amount = row.money();
                LocalDate due = row.date(Field.DUE_DATE);
                if (amount != null) {
                    items.add(amount.minorUnits() + " " + amount.currency() + " " + due);
                }
            });
        }
    }
}
