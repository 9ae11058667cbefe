package dev.girolane.ais.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.tables.UnreadableFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvDirectionTest {
    private static final String TWO_ROWS = "Date;Text;Amount;%s\n2026-03-02;Tea;7,00;%s\n2026-03-03;Rent;3,00;%s";

    @ParameterizedTest
    @CsvSource({"'',H,S", "D/K,K,D", "Kind,CRDT,DBIT", "Type,Income,Expense", "Mark,+,-", "Richtung,Eingang,Ausgang"})
    void aDirectionColumnIsFoundByItsValues(String header, String credit, String debit) {
        assertThat(Read.text(TWO_ROWS.formatted(header, credit, debit)).amounts())
                .containsExactly(700L, -300L);
    }

    @ParameterizedTest
    @CsvSource({
        "'',T,V",
        "Irany,Be,Ki",
        "Type,CREDIT,POS",
        "Direction,C,X",
        "Flag,'',S",
        "Class,D,D",
        "Buchungstext,Dauerauftrag,SEPA-Lastschrift"
    })
    void aColumnThatMayBeADirectionAndIsNotUnderstoodIsRefused(String header, String first, String second) {
        assertThatThrownBy(() -> Read.text(TWO_ROWS.formatted(header, first, second)))
                .isInstanceOf(UnreadableFile.class)
                .hasMessageContainingAll(second, "columns=direction:", "columns=credit:Amount");
    }

    @Test
    void theSenderCanNameTheDebitsOrSayThatAllAreCredits() {
        String file = TWO_ROWS.formatted("Irany", "Be", "Ki");

        assertThat(Read.text(file, "direction:Irany=ki").amounts()).containsExactly(700L, -300L);
        assertThat(Read.text(file, "credit:Amount").amounts()).containsExactly(700L, 300L);
        assertThatThrownBy(() -> Read.text(file, "direction:Irany=Kii")).hasMessageContaining("not clear which");
    }

    @Test
    void aPayersTextGivesNoDirection() {
        Read read = Read.text("Date;Amount;Text\n2026-03-02;7,00;Debit");

        assertThat(read.amounts()).containsExactly(700L);
        assertThat(read.warnings).singleElement().asString().contains("read as credits");
    }

    @Test
    void theRunningBalanceShowsWhatUnknownCodesMean() {
        Read read = Read.text("Date;Amount;Code;Balance\n2026-03-03;3,00;V;14,00\n2026-03-02;7,00;T;17,00");

        assertThat(read.amounts()).containsExactly(-300L, 700L);
        assertThat(read.openings).containsExactly(1_000L);
    }

    @Test
    void theRunningBalanceAloneNeedsABalanceBeforeTheOldestRow() {
        String header = "Date;Text;Amount;Balance\n";
        String rows = "2026-03-02;Tea;7,00;17,00\n2026-03-03;Rent;3,00;14,00";

        assertThat(Read.text(header + "2026-03-01;Opening balance;;10,00\n" + rows)
                        .amounts())
                .containsExactly(700L, -300L);
        assertThatThrownBy(() -> Read.text(header + rows))
                .hasMessageContaining("the running balance does not settle it");
    }

    @Test
    void theBalancesOwnDirectionIsNotTheAmounts() {
        assertThat(Read.text("Datum;Betrag;;Saldo;\n2026-03-02;7,00;H;3,00;S\n2026-03-03;5,00;H;2,00;H")
                        .amounts())
                .containsExactly(700L, 500L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"+7,00", "7,00 CR"})
    void anAmountWithNoSignBesideMarkedCreditsIsRefused(String credit) {
        assertThatThrownBy(() -> Read.text("Date;Amount\n2026-03-02;" + credit + "\n2026-03-03;3,00"))
                .hasMessageContaining("may be credits or debits");
    }

    @Test
    void anAmountWithTwoSignsIsRefused() {
        assertThatThrownBy(() -> Read.text("Date;Amount\n2026-03-02;--7,00")).hasMessageContaining("two signs");
    }
}
