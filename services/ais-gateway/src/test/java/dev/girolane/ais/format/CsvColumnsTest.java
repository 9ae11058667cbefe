package dev.girolane.ais.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.model.feed.BankEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvColumnsTest {
    private static final String PAYER = "NL91ABNA0417164300";
    private static final String OWN = "DE89370400440532013000";

    @ParameterizedTest
    @CsvSource({"Status,Storniert", "Buchungsstatus,Ausstehend", "Stage,Pending", "Stato,Annullato"})
    void whatIsNotBookedIsLeftOut(String header, String status) {
        assertThat(Read.text("Date;Amount;" + header + "\n2026-03-02;-1;Booked\n2026-03-02;2;" + status
                                + "\nVorgemerkt;3;")
                        .amounts())
                .containsExactly(-100L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Stage 3", "Отменен"})
    void anUnknownStatusIsRefusedUntilTheSenderExplainsIt(String status) {
        String file = "Date;Amount;Status\n2026-03-02;-1;" + status;

        assertThatThrownBy(() -> Read.text(file)).hasMessageContainingAll("Line 2", "columns=status:Status=" + status);
        assertThat(Read.text(file, "status:Status=" + status).amounts()).containsExactly(-100L);
    }

    @Test
    void aColumnCalledInfoMayBeText() {
        assertThat(Read.text("Date;Amount;Info\n2026-03-02;-1;Tea").entries)
                .extracting(BankEntry::text)
                .containsExactly("Tea");
    }

    @Test
    void everyTextIsKeptAndTheKnownOneStillIdentifiesTheEntry() {
        Read read = Read.text(
                "Datum;Valutadatum;Betrag;Zahlungsreferenz;Buchungstext;Umsatztext\n2026-03-02;2026-03-03;-1;Order 7;Auftrag;Tea;Milk");

        assertThat(read.entries.get(0).text()).isEqualTo("Auftrag Order 7 Tea Milk");
        assertThat(read.sources.get(0).mainText()).isEqualTo("Auftrag");
    }

    @Test
    void aNumberThatItsCommaSplitIsNotTakenForMoreText() {
        assertThatThrownBy(() -> Read.text("Date,Amount,Text\n2026-03-02,1,50,Tea"))
                .hasMessageContaining("more cells");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "IBAN Auftraggeber",
                "Auftraggeber-IBAN",
                "IBAN des Auftraggebers",
                "Auftraggeberkonto",
                "IBAN / Kontonummer",
                "Gegenkonto IBAN",
                "Partner IBAN"
            })
    void thePayersIbanIsFoundUnderGermanAndAustrianHeaders(String header) {
        assertThat(Read.text("Datum;Betrag;IBAN;" + header + "\n2026-03-02;1;" + OWN + ";" + PAYER).entries)
                .extracting(BankEntry::counterpartyIban)
                .containsExactly(PAYER);
    }

    @Test
    void theOtherPartyIsThePayerOfACreditAndThePayeeOfADebit() {
        Read read = Read.text("""
                Datum;Betrag;Auftraggeber;Auftraggeberkonto;Empfängername;Empfängerkonto
                2026-03-02;1;Ada;%1$s;We;%2$s
                2026-03-02;-1;We;%2$s;Bob;%1$s""".formatted(PAYER, OWN));

        assertThat(read.entries)
                .extracting(entry -> entry.counterpartyName() + " " + entry.counterpartyIban())
                .containsExactly("Ada " + PAYER, "Bob " + PAYER);
    }

    @Test
    void anAccountAfterTheNameThatSomeRowsLackIsTheOtherPartys() {
        Read read = Read.text("Date;Name;Account;Amount\n2026-03-02;Ada;" + PAYER + ";1\n2026-03-02;Kiosk;;-1");

        assertThat(read.entries).extracting(BankEntry::counterpartyIban).containsExactly(PAYER, null);
        assertThat(read.headers).extracting(StatementHandler.Header::account).containsOnlyNulls();
    }

    @Test
    void accountsThatMayBeEithersAreRefusedUntilTheSenderSays() {
        String file = "Date;Name;Account;Amount\n2026-03-02;Ada;" + PAYER + ";1\n2026-03-02;Bob;" + OWN + ";-1";

        assertThatThrownBy(() -> Read.text(file))
                .hasMessageContainingAll("columns=iban:Account", "columns=account:Account");
        assertThat(Read.text(file, "account:Account").headers)
                .extracting(StatementHandler.Header::account)
                .containsExactly(PAYER, OWN);
    }

    @Test
    void headersInAnotherAlphabetCanBeNamed() {
        assertThat(Read.text("Сумма;Дата\n-1;2026-03-02", "date:Дата,amount:сумма")
                        .amounts())
                .containsExactly(-100L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Harbour Coffee, March\n\n", "Wann;Was;Wieviel\n"})
    void columnsCanBeGivenByPositionWithOrWithoutAHeader(String above) {
        Read read = Read.text(above + "2026-03-02;Tea, green;7,00\n2026-03-03;Rent;-3,00", "date:1,amount:3");

        assertThat(read.entries)
                .extracting(entry -> entry.amount() + " " + entry.text())
                .containsExactly("7.00 EUR Tea, green", "-3.00 EUR Rent");
    }

    @Test
    void aFileWithNoHeaderStillHasItsDirectionFoundAndItsFirstRowChecked() {
        String file = "2026-03-02,7.00,C\n2026-03-03,3.00,D";

        assertThat(Read.text(file, "date:1,amount:2").amounts()).containsExactly(700L, -300L);
        assertThatThrownBy(() -> Read.text("soon,1.00,C\n" + file, "date:1,amount:2"))
                .hasMessageStartingWith("Line 1: ");
        assertThatThrownBy(() -> Read.text(file)).hasMessageContaining("columns=date:1,amount:3");
        assertThatThrownBy(() -> Read.text(file, "date:1,amount:9")).hasMessageContaining("no row that fits");
    }
}
