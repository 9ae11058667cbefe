package dev.girolane.ais.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.tables.UnreadableFile;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OfxFilesTest {
    private static final String STATEMENT = """
            <STMTTRNRS><STMTRS>
            <CURDEF>CHF
            <BANKACCTFROM>
            <ACCTID>532013000
            </BANKACCTFROM>
            <BANKTRANLIST>
            <DTEND>20260303
            <STMTTRN>
            <TRNTYPE>CREDIT
            <DTPOSTED>20260302233000.000[-5:EST]
            <TRNAMT>7.50
            <FITID>A1
            <NAME>Tea &amp; Co
            <BANKACCTTO>
            <ACCTID>NL91ABNA0417164300
            </BANKACCTTO>
            <MEMO>Order 12
            </STMTTRN>
            <STMTTRN>
            <TRNTYPE>FEE
            <DTPOSTED>20260303
            <TRNAMT>-0,5
            </STMTTRN>
            </BANKTRANLIST>
            <LEDGERBAL>
            <BALAMT>17.00
            <DTASOF>20260303120000
            </LEDGERBAL>
            </STMTRS></STMTTRNRS>
            """;
    private static final String SGML = file(STATEMENT);

    @Test
    void bothVersionsGiveTheSameEntriesAndBalance() {
        String xml = "<?xml version=\"1.0\"?>\n<?OFX OFXHEADER=\"200\" VERSION=\"220\"?>\n<OFX>"
                + STATEMENT.replaceAll("<(\\w+)>([^<\\n]+)", "<$1>$2</$1>") + "</OFX>";

        assertThat(List.of(
                        SGML,
                        xml,
                        SGML.replace("\n", "\r\n"),
                        SGML.replace("\n", ""),
                        SGML.replace("&amp;", "&"),
                        SGML.replace("<FITID>", "<SIC>\n<FITID>")))
                .allSatisfy(file -> {
                    Read read = Read.text(file);
                    assertThat(read.entries)
                            .extracting(entry -> entry.bookingDate() + "|" + entry.amount() + "|" + entry.text() + "|"
                                    + entry.counterpartyIban() + "|" + entry.kind())
                            .containsExactly(
                                    "2026-03-02|7.50 CHF|Tea & Co Order 12|NL91ABNA0417164300|TRANSFER",
                                    "2026-03-03|-0.50 CHF||null|CHARGE_OR_INTEREST");
                    assertThat(read.sources.get(0).reference()).isEqualTo("A1");
                    assertThat(read.closings).containsExactly(1_700L);
                });
    }

    @Test
    void eachStatementNamesItsOwnAccount() {
        String card = STATEMENT
                .replace("STMTRS", "CCSTMTRS")
                .replace("BANKACCTFROM", "CCACCTFROM")
                .replace("532013000", "4000111");

        assertThat(Read.text(file(STATEMENT + card)).headers)
                .extracting(StatementHandler.Header::account)
                .containsExactly("532013000", "4000111");
    }

    @Test
    void aHoldIsLeftOutAndSoIsABalanceOfAnotherDay() {
        Read read = Read.text(SGML.replace("FEE", "HOLD").replace("<DTASOF>20260303", "<DTASOF>20260320"));

        assertThat(read.amounts()).containsExactly(750L);
        assertThat(read.closings).isEmpty();
        assertThat(read.warnings).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<TRNTYPE>CREDIT|<TRNTYPE>DEBIT|Line 12: a DEBIT has a positive amount",
                "7.50|1,007.50|is not a number",
                "<FITID>A1|<CORRECTFITID>A0|corrects an earlier one",
                "<FITID>A1|<CURRENCY><CURSYM>USD</CURRENCY>|the amount is in USD",
                "<DTPOSTED>20260303|<DTPOSTED>soon|DTPOSTED needs a date",
                "</STMTTRN>|''|never closed",
                "STMTRS|INVSTMTRS|in no statement"
            })
    void refusesWhatItWouldHaveToGuess(String part, String replacement, String cause) {
        assertThatThrownBy(() -> Read.text(SGML.replace(part, replacement)))
                .isInstanceOf(UnreadableFile.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aFileThatIsCutShortAnywhereInAStatementIsRefused() {
        for (int end = SGML.indexOf("<OFX>"); end < SGML.indexOf("</STMTRS>"); end++) {
            String start = SGML.substring(0, end);
            assertThatThrownBy(() -> Read.text(start), start).isInstanceOf(UnreadableFile.class);
        }
    }

    @Test
    void aLongFileIsStreamed() {
        String one = "<STMTTRN><DTPOSTED>20260302<TRNAMT>1</STMTTRN>\n";

        assertThat(Read.text(SGML.replace("</BANKTRANLIST>", one.repeat(30_000) + "</BANKTRANLIST>")).entries)
                .hasSize(30_002);
    }

    private static String file(String statements) {
        return "OFXHEADER:100\nDATA:OFXSGML\n\n<OFX>\n" + statements + "</OFX>\n";
    }
}
