package dev.girolane.ais.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.model.feed.BankEntry;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Mt940FilesTest {
    private static final String FILE = """
            {1:F01TESTDEFFXXXX}{2:O940}{4:
            :20:ONE
            :25:DE89370400440532013000EUR
            :60F:C261231EUR10,
            :61:2612310102CR7,5NTRFNONREF//B1
            :86:166?00GUTSCHRIFT?20EREF+E2E-1?21SVWZ+Order twel
            ve?31DE89370400440532013000?32Harbour Co?33ffee
            :61:270102D2,NTRFNONREF
            :86:/EREF/E2E-2//CNTP/DE89370400440532013000/TESTDEFF/Tea House///REMI/USTD//Invoice 9/
            :61:270230RC1,NRTINONREF
            :62F:C270228EUR14,50
            -}""";

    @Test
    void readsBothLayoutsOfTheNarrativeAndAReversal() {
        List<BankEntry> entries = Read.text(FILE).entries;

        assertThat(entries)
                .extracting(entry -> String.join(
                        "|",
                        entry.bookingDate().toString(),
                        entry.amount().toString(),
                        entry.kind().name(),
                        entry.endToEndId(),
                        entry.counterpartyName(),
                        entry.counterpartyIban(),
                        entry.text()))
                .containsExactly(
                        "2027-01-02|7.50 EUR|TRANSFER|E2E-1|Harbour Coffee|DE89370400440532013000|EREF+E2E-1SVWZ+Order twelve",
                        "2027-01-02|-2.00 EUR|TRANSFER|E2E-2|Tea House|DE89370400440532013000|Invoice 9",
                        "2027-02-28|-1.00 EUR|REVERSAL|null|null|null|");
    }

    @Test
    void aFileThatIsCutShortIsRefused() {
        assertThatThrownBy(() -> Read.text(FILE.substring(0, FILE.indexOf(":62F:"))))
                .hasMessageContaining("no closing balance");
    }

    @Test
    void aBrokenEntryIsRefusedWithItsLine() {
        assertThatThrownBy(() -> Read.text(FILE.replace("D2,NTRF", "D2,000,00NTRF")))
                .hasMessageStartingWith("Line 8: the entry");
    }

    @ParameterizedTest
    @ValueSource(strings = {"D2, NTRF", "D\n2,NTRF", "DR\n2,00NTRF"})
    void anEntryMayHaveASpaceAfterItsAmountOrABreakBeforeIt(String written) {
        assertThat(Read.text(FILE.replace("D2,NTRF", written)).amounts()).containsExactly(750L, -200L, -100L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"13", "20", "25", "26", "28", "34"})
    void aTimeThatIsWrappedAfterTheHourStaysInTheText(String minute) {
        String entry = ":61:260302D4,NMSCNONREF\n:86:Kiosk 2026-03-01T09\n:" + minute + ":05 till 2\n";
        String start = ":20:ONE\n:25:DE89370400440532013000\n";

        assertThat(List.of(
                        start + ":60F:C260301EUR10,\n" + entry + ":62F:C260302EUR6,\n",
                        start + ":60F:C260301EUR10,\n" + entry + ":62F:C260302EUR99,\n",
                        start + ":34F:EUR0,\n" + entry + ":90D:1EUR4,\n",
                        start + ":34F:EUR0,\n" + entry))
                .allSatisfy(file -> assertThat(Read.text(file).entries)
                        .singleElement()
                        .extracting(BankEntry::text)
                        .asString()
                        .endsWith(":" + minute + ":05 till 2"));
    }

    @Test
    void aReportWhoseNumberLooksLikeSecondsStillStartsAfterAnHour() {
        String report = ":20:05\n:25:%s\n:34F:EUR0,\n:61:260302D4,NMSCNONREF\n:86:Kiosk 2026-03-01T09\n";

        assertThat(Read.text(report.formatted("1111111") + report.formatted("2222222")).headers)
                .extracting(StatementHandler.Header::account)
                .containsExactly("1111111", "2222222");
    }
}
