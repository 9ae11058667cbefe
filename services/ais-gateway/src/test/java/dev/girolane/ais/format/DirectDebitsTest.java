package dev.girolane.ais.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.DebitMarks;
import dev.girolane.servers.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DirectDebitsTest {
    private static final String BLOCK = "dbk-0123456789abcdefghjkmnpqrstvwxy";
    private static final String ID = "RF18539007547034-D01";
    private static final LocalDate DUE = LocalDate.of(2027, 1, 4);
    private static final String COLLECTED = code("IDDT", "ESDD");
    private static final String SPARKASSE = """
            Buchungstag;Buchungstext;Verwendungszweck;Mandatsreferenz;Kundenreferenz (End-to-End);Sammlerreferenz;Lastschrift Ursprungsbetrag;Betrag
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            specs/sepa-debit/samples/hbci4java-camt.052-return-with-charges.xml | -5300 TEST1234 MS03 5000 null
            specs/sepa-debit/samples/ing-camt.053-refund-MD06.xml | -3000 DDMdtINGBC MD06 null 2013-12-20
            specs/sepa-debit/samples/viafintech-camt.054-swiss-refund-MD06.xml | -600 null MD06 null null, -1553 null MD06 null null
            statements/camt053/abnamro.xml | -100 123456789XXmandaat MS03 null null, -92100 123456788XXmandaat MS03 null null
            """)
    void eachReturnInTheBanksSamplesIsOneEntryWithItsCharges(String name, String returns) throws IOException {
        Path file = Home.FOLDER.resolveSibling("shared").resolve(name);
        if (!Files.exists(file)) {
            System.out.println("Skipped: this test needs " + file);
            Assumptions.abort();
        }

        assertThat(Read.file(file, Options.NONE).entries)
                .filteredOn(entry -> entry.kind() == BankEntry.Kind.REVERSAL && entry.debit() != null)
                .allMatch(entry -> entry.parts().isEmpty())
                .map(DirectDebitsTest::returned)
                .containsExactly(returns.split(", "));
    }

    @Test
    void aReturnKeepsItsChargesAndNeedsNoIndicator() {
        BankEntry entry =
                camt("DBIT", "53.00", "<ValDt><Dt>2027-01-04</Dt></ValDt>", back("M-1", "50.00", "3.00", "AM04"));

        assertThat(entry.kind()).isEqualTo(BankEntry.Kind.REVERSAL);
        assertThat(entry.parts()).isEmpty();
        assertThat(entry.debit()).isEqualTo(new DebitMarks("M-1", null, "AM04", 5000L, DUE));
    }

    @Test
    void eachReturnInABatchHasItsOwnMarksAndCharges() {
        BankEntry entry =
                camt("DBIT", "74.50", "", back("M-1", "50.00", "3.00", "AM04") + back("M-2", "20.00", "1.50", "MD06"));

        assertThat(entry.parts())
                .map(DirectDebitsTest::returned)
                .containsExactly("-5300 M-1 AM04 5000 null", "-2150 M-2 MD06 2000 null");
    }

    @Test
    void aGermanCodeGivesTheReason() {
        BankEntry entry = camt(
                "DBIT",
                "5.00",
                "<BkTxCd><Prtry><Cd>NRTI+109+9002/405+902</Cd></Prtry></BkTxCd>",
                detail("M-1", "5.00"));

        assertThat(returned(entry)).isEqualTo("-500 M-1 AC04 null null");
    }

    @Test
    void aRecalledTransferStillHasItsChargesApart() {
        BankEntry entry = camt("DBIT", "53.00", code("RCDT", "RPCR"), back("", "50.00", "3.00", "FOCR"));

        assertThat(entry.parts()).hasSize(2).allMatch(part -> part.debit() == null);
    }

    @Test
    void somebodyElsesDebitIsATransferAndItsRefundNamesNoMandate() {
        assertThat(camt("DBIT", "5.00", code("RDDT", "ESDD"), detail("M-1", "5.00"))
                        .kind())
                .isEqualTo(BankEntry.Kind.TRANSFER);
        assertThat(camt("CRDT", "5.00", code("RDDT", "UPDD"), detail("M-1", "5.00"))
                        .debit())
                .isNull();
    }

    @Test
    void aSumNamesItsBlockOrElseItsFile() {
        assertThat(camt("CRDT", "9.00", COLLECTED, "<Btch><MsgId>F</MsgId><PmtInfId>B</PmtInfId></Btch>")
                        .debit()
                        .batch())
                .isEqualTo("B");
        assertThat(camt("CRDT", "9.00", COLLECTED, "<Btch><MsgId>F</MsgId></Btch>")
                        .debit()
                        .batch())
                .isEqualTo("F");
        assertThat(camt("CRDT", "9.00", code("RCDT", "ESCT"), "<Btch><MsgId>F</MsgId></Btch>")
                        .debit())
                .isNull();
    }

    @ParameterizedTest
    @CsvSource({"2, 2.00, 2", "2, 3.00, 0", "10001, 10001.00, 0", "60000, 60000.00, 0"})
    void aSumIsSplitOnlyByDetailsThatAddUpAndAreFewEnough(int details, String amount, int parts) {
        BankEntry sum = camt(
                "CRDT",
                amount,
                COLLECTED,
                "<Btch><PmtInfId>" + BLOCK + "</PmtInfId></Btch>"
                        + detail("M-1", "1.00").repeat(details));

        assertThat(sum.debit().batch()).isEqualTo(BLOCK);
        assertThat(sum.parts())
                .hasSize(parts)
                .allMatch(part -> part.debit().equals(new DebitMarks("M-1", null, null, null, null)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            109?00RUECKLASTSCHRIFT?20EREF+E-1?21MREF+M-?221?23CRED+DE98ZZZ09999999999?24COAM+3,00?25OAMT+50,00?26SVWZ+Beitrag?32Ada?34906 | -5300 M-1 AM04 5000 2027-01-04
            108?20MREF+M-1?21OAMT+EUR50,00?32Ada?34999 | -5300 M-1 null 5000 2027-01-04
            /RTYP/SEPA Incasso niet uitgevoerd/MARF/M-1/RTRN/MS03/NAME/Ada/REMI/Mei/EREF/E-1 | -5300 M-1 MS03 null 2027-01-04
            /RTRN/MD06//EREF/E-1//MARF/M-1//CSID/NL11ZZZ111123333111//REMI/USTD//Mei/ | -5300 M-1 MD06 null 2027-01-04
            /MARF/M-1/EREF/RF18539007547034-D01/RTRN/AC04/BENM//NAME/Ada/REMI/Mei | -5300 M-1 AC04 null 2027-01-04
            """)
    void mt940ShowsAReturnInEitherLayout(String field, String expected) {
        BankEntry entry = mt940("D", field);

        assertThat(entry.kind()).isEqualTo(BankEntry.Kind.REVERSAL);
        assertThat(returned(entry)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "105?20EREF+E-1?21MREF+M-1?22OAMT+50,00?32Gym?34912",
                "/TRTP/SEPA Incasso algemeen/MARF/M-1/RTRN/MD06/NAME/Gym/REMI/Mei",
                "/TRTP/SEPA Incasso algemeen/NAME/Gym/REMI/x/RTYP/y/MARF/M-1/RTRN/MD06"
            })
    void whoeverDrawsOnTheAccountCannotTypeAReturn(String field) {
        BankEntry entry = mt940("D", field);

        assertThat(entry.kind()).isEqualTo(BankEntry.Kind.TRANSFER);
        assertThat(Optional.ofNullable(entry.debit()).map(DebitMarks::reasonCode))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            192?00SAMMLER?20KREF+B-1?21SVWZ+ANZAHL 2 | | B-1
            171?20EREF+E-1?21MREF+M-1?22CRED+DE98ZZZ09999999999 | M-1 |
            /TRTP/SEPA Incasso batch/PREF/B-1/NRTX/7 | | B-1
            166?20EREF+E-1 MREF+M-1 KREF+B-1 | |
            /TRTP/SEPA OVERBOEKING/NAME/Ada/MARF/M-1/PREF/B-1/REMI/x | |
            """)
    void mt940MarksACreditOnlyWhereTheBankSaysThatItWasCollected(String field, String mandate, String batch) {
        assertThat(mt940("C", field).debit())
                .isEqualTo(mandate == null && batch == null ? null : new DebitMarks(mandate, batch, null, null, null));
    }

    @Test
    void aTableShowsReturnsAndSumsInColumnsOfTheirOwn() {
        List<BankEntry> entries = Read.text(SPARKASSE + """
                08.01.2027;LS RUECKBELASTUNG;Beitrag;M-1;%s;;50,00;-53,00
                08.01.2027;FOLGELASTSCHRIFT;Strom;S-9;E-2;;;-80,00
                08.01.2027;SAMMEL-LS-EINZUG;Anzahl 2;;;%s;;70,00
                """.formatted(ID, BLOCK)).entries;

        assertThat(returned(entries.get(0))).isEqualTo("-5300 M-1 null 5000 null");
        assertThat(entries)
                .map(BankEntry::kind)
                .containsExactly(BankEntry.Kind.REVERSAL, BankEntry.Kind.TRANSFER, BankEntry.Kind.TRANSFER);
        assertThat(entries.get(2).debit().batch()).isEqualTo(BLOCK);
        assertThat(entries.get(0).text())
                .as("the text that earlier versions stored")
                .isEqualTo("LS RUECKBELASTUNG Beitrag M-1");
    }

    @Test
    void aDutchTableGivesTheReason() {
        BankEntry entry = Read.text("""
                Datum,Bedrag,Machtigingskenmerk,Omschrijving-1,Reden retour
                2027-01-08,"-50,00",M-1,Mei,AM04 Onvoldoende saldo
                """).entries.get(0);

        assertThat(returned(entry)).isEqualTo("-5000 M-1 AM04 null null");
    }

    private static String returned(BankEntry entry) {
        DebitMarks marks = entry.debit();
        return "%d %s %s %s %s"
                .formatted(
                        entry.amount().minorUnits(),
                        marks.mandateReference(),
                        marks.reasonCode(),
                        marks.instructed(),
                        marks.collectedOn());
    }

    private static BankEntry mt940(String direction, String field) {
        return Read.text(
                        ":20:X\n:25:37040044/532013000\n:60F:C270108EUR0,00\n:61:2701040108%s53,00NMSCNONREF\n:86:%s\n:62F:%s270108EUR53,00\n-\n"
                                .formatted(direction, field, direction))
                .entries
                .get(0);
    }

    private static BankEntry camt(String direction, String amount, String more, String details) {
        return Read.text("""
                <Document><BkToCstmrStmt><Stmt><Ntry><Amt Ccy='EUR'>%s</Amt><CdtDbtInd>%s</CdtDbtInd>
                <BookgDt><Dt>2027-01-08</Dt></BookgDt>%s<NtryDtls>%s</NtryDtls></Ntry></Stmt></BkToCstmrStmt></Document>""".formatted(amount, direction, more, details))
                .entries
                .get(0);
    }

    private static String code(String family, String subFamily) {
        return "<BkTxCd><Domn><Fmly><Cd>%s</Cd><SubFmlyCd>%s</SubFmlyCd></Fmly></Domn></BkTxCd>"
                .formatted(family, subFamily);
    }

    private static String detail(String mandate, String amount) {
        return "<TxDtls><Refs><MndtId>%s</MndtId></Refs><Amt Ccy='EUR'>%s</Amt></TxDtls>\n".formatted(mandate, amount);
    }

    private static String back(String mandate, String instructed, String charge, String reason) {
        return """
                <TxDtls><Refs><MndtId>%s</MndtId></Refs><AmtDtls><InstdAmt><Amt Ccy='EUR'>%s</Amt></InstdAmt></AmtDtls>
                <Chrgs><Rcrd><Amt Ccy='EUR'>%s</Amt></Rcrd></Chrgs><RtrInf><Rsn><Cd>%s</Cd></Rsn></RtrInf></TxDtls>""".formatted(mandate, instructed, charge, reason);
    }
}
