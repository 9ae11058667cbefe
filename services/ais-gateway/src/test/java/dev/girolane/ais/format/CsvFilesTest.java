package dev.girolane.ais.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.tables.UnreadableFile;
import java.nio.charset.Charset;
import java.util.Currency;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFilesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "1234.56|123456",
                "1.234,56|123456",
                "1,234.56|123456",
                "1 234,56|123456",
                "1'234.5|123450",
                "-3,40|-340",
                "3,40-|-340",
                "(3.40)|-340",
                "−3.40|-340",
                "€ -3,40|-340",
                "+3 EUR|300",
                "3.40 DR|-340",
                "1.234.567|123456700",
                "0,500|50",
                ",5|50",
                "-4.2803E+02|-42803",
                "１２.５|1250"
            })
    void readsAmountsHoweverTheyAreWritten(String cell, long minorUnits) {
        assertThat(Read.text("Date;Amount\n2027-01-31;" + cell).amounts()).containsExactly(minorUnits);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2027-01-31",
                "2027/1/31",
                "20270131",
                "31.01.2027",
                "31.1.27",
                "31/01/2027",
                "1/31/2027",
                "31-Jan-27",
                "31 janvier 2027",
                "January 31, 2027",
                "2027-01-31T23:30:00-05:00",
                "31/01/2027 08:15",
                "46418"
            })
    void readsDatesHoweverTheyAreWritten(String cell) {
        assertThat(Read.text("Date;Amount\n" + cell + ";1").entries.get(0).bookingDate())
                .isEqualTo("2027-01-31");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "01/02/2027;1|Line 2: the date \"01/02/2027\" may have its day or its month first",
                "2027-01-31;1.234|Line 2: the amount \"1.234\" may or may not",
                "2027-01-31;12.345.6|is not a number",
                "2027-01-31;10.0055|at most 2 decimals",
                "2027-02-30;1|no such date",
                "2027-01-31;n/a|is not a number",
                ";5|is not a date",
                "2027-01-31;1.23E+02|may have been rounded",
                "2027-01-31;1;50|more cells than the header",
                "2027-01-31;\"1|never closed"
            })
    void refusesWhatItWouldHaveToGuess(String row, String cause) {
        assertThatThrownBy(() -> Read.text("Date;Amount\n" + row))
                .isInstanceOf(UnreadableFile.class)
                .hasMessageContaining(cause);
    }

    @Test
    void theRestOfTheFileSettlesWhatOneCellLeavesOpen() {
        Read read = Read.text("Date;Amount\n01/02/2027;1.234\n13/02/2027;0,50");

        assertThat(read.amounts()).containsExactly(123_400L, 50L);
        assertThat(read.entries.get(0).bookingDate()).isEqualTo("2027-02-01");
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1252", "UTF-16", "UTF-16LE", "UTF-8"})
    void readsAGermanExportWithItsTitleAndTotals(Charset charset) {
        Read read = Read.text("""
                Konto;DE89 3704 0044 0532 0130 00\r
                \r
                Buchungstag;Auftraggeber/Empfänger;Verwendungszweck;Umsatz;Soll/Haben;Währung\r
                05.01.2027;Bäckerei Süd;"Rechnung 7;\r
                Total";1.200,00;H;EUR\r
                04.01.2027;Stadtwerke;Strom;80,50;S;EUR\r
                04.01.2027;;Anfangssaldo;10,00;H;EUR\r
                Summe;;;1.119,50;;\r
                """, charset, Options.NONE);

        assertThat(read.amounts()).containsExactly(120_000L, -8_050L);
        assertThat(read.entries.get(0).counterpartyName()).isEqualTo("Bäckerei Süd");
        assertThat(read.entries.get(0).text()).isEqualTo("Rechnung 7; Total");
        assertThat(read.headers)
                .containsExactly(new StatementHandler.Header("DE89370400440532013000", "", false, true));
        assertThat(read.warnings).hasSize(2);
    }

    @Test
    void readsDebitAndCreditColumnsAndLeavesOutWhatIsPending() {
        assertThat(Read.text(
                                "Fecha\tCargo\tAbono\tEstado\n2027-01-04\t5,00\t\t\n2027-01-04\t0\t7,00\t\n2027-01-04\t\t9,00\tPendiente")
                        .amounts())
                .containsExactly(-500L, 700L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x@@:25:DE89370400440532013000@@:61:270104C5000,NTRF",
                "x\n:20:S\n:61:270104C5000,NTRF",
                "x\nDate;Amount\n2027-01-04;5000\n",
                "x;Date;Amount;\n;2027-01-04;5000;",
                "x\"\",5000\n2027-01-04,\"\"y"
            })
    void aQuotedTextPicksNoFormatOrHeaderAndMakesNoRow(String text) {
        assertThat(Read.text("Date,Text,Amount\n2027-01-04,\"" + text + "\",0.01\n2027-01-04,Tea,7.00")
                        .amounts())
                .containsExactly(1L, 700L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x;5000", "\"x\";5000\"\"", "x\ny"})
    void aTextThatTheBankDidNotQuoteCannotPushItsWayIntoTheAmount(String text) {
        assertThatThrownBy(
                        () -> Read.text("Date;Text;Amount;Note\n2027-01-04;" + text + ";0,01;\n2027-01-04;Tea;7,00;"))
                .isInstanceOf(UnreadableFile.class)
                .hasMessageStartingWith("Line 2: ");
    }

    @Test
    void everyRowMayEndWithASeparator() {
        assertThat(Read.text("Date;Text;Amount\n2027-01-04;x;0,01;\n2027-01-04;Tea;7,00;")
                        .amounts())
                .containsExactly(1L, 700L);
    }

    @Test
    void rowsBetweenTwoPayersQuotesArePointedOut() {
        assertThat(Read.text("Date;Amount;Text\n2027-01-04;+0,01;\"x\n2027-01-04;7,00;Tea\n2027-01-04;0,01;y\"")
                        .warnings)
                .singleElement()
                .asString()
                .startsWith("Line 2 has a quoted text that looks like rows");
    }

    @Test
    void unknownColumnsCanBeNamed() {
        String file = "When,Worth,Why\n2027-01-04,5.00,tea";
        assertThatThrownBy(() -> Read.text(file)).hasMessageContaining("columns=");

        Read read = Read.text(
                file,
                UTF_8,
                OptionsBuilder.options()
                        .columns(Map.of(Options.Column.DATE, "when", Options.Column.AMOUNT, "Worth"))
                        .currency(Currency.getInstance("SEK"))
                        .build());

        assertThat(read.entries).extracting(BankEntry::text).containsExactly("tea");
    }
}
