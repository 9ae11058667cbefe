package dev.girolane.ais.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.PostalAddress;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.json.Json;
import dev.girolane.money.Country;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CamtPartiesTest {
    private static final String ADDRESS =
            "<PstlAdr><StrtNm>Seeweg</StrtNm><BldgNb>7a</BldgNb><PstCd>8001</PstCd><TwnNm>Zürich</TwnNm><Ctry>CH</Ctry></PstlAdr>";

    @ParameterizedTest
    @CsvSource({"%s,BIC", "<Pty>%s</Pty>,BICFI"})
    void thePayersAddressAndBankAreReadFromEveryVersion(String party, String bicTag) {
        BankEntry entry =
                credit(party.formatted("<Nm>Ann</Nm>" + ADDRESS), "<%1$s>UBSWCHZH80A</%1$s>".formatted(bicTag));

        assertThat(entry.counterpartyBic()).hasToString("UBSWCHZH80A");
        assertThat(entry.counterpartyAddress())
                .isEqualTo(new PostalAddress("Seeweg", "7a", "8001", "Zürich", new Country("CH")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<Ctry>CH</Ctry><AdrLine>Seeweg 7a</AdrLine><AdrLine>8001 Zürich</AdrLine>",
                "<TwnNm>Zürich</TwnNm>",
                "<TwnNm>Zürich</TwnNm><Ctry>ZZ</Ctry>",
                "<TwnNm>NOTPROVIDED</TwnNm><Ctry>CH</Ctry>",
                "<TwnNm>---</TwnNm><Ctry>CH</Ctry>"
            })
    void whatNoBankWouldTakeBackIsLeftOutAndTheEntryIsKept(String address) {
        BankEntry entry = credit("<Nm>Ann</Nm><PstlAdr>" + address + "</PstlAdr>", "<BIC>NOTPROVIDED</BIC>");

        assertThat(entry.counterpartyName()).isEqualTo("Ann");
        assertThat(entry.counterpartyAddress()).isNull();
        assertThat(entry.counterpartyBic()).isNull();
    }

    @Test
    void anErasureLeavesNeither() {
        BankEntry erased =
                credit("<Nm>Ann</Nm>" + ADDRESS, "<BIC>UBSWCHZH80A</BIC>").withoutPersonalData();

        assertThat(Json.write(erased)).doesNotContain("Seeweg", "UBSW");
    }

    /** The creditor and the ultimate debtor have details too, which must never be taken for the payer's. */
    private static BankEntry credit(String debtor, String bank) {
        return Read.text("""
        <Document><BkToCstmrStmt><Stmt><Ntry><Amt Ccy='EUR'>5</Amt><CdtDbtInd>CRDT</CdtDbtInd><BookgDt><Dt>2027-01-04</Dt></BookgDt>
        <NtryDtls><TxDtls><RltdPties><Dbtr>%1$s</Dbtr><UltmtDbtr>%3$s</UltmtDbtr><Cdtr>%3$s</Cdtr></RltdPties>
        <RltdAgts><DbtrAgt><FinInstnId>%2$s</FinInstnId></DbtrAgt><CdtrAgt><FinInstnId><BIC>COBADEFF</BIC></FinInstnId></CdtrAgt></RltdAgts>
        </TxDtls></NtryDtls></Ntry></Stmt></BkToCstmrStmt></Document>""".formatted(debtor, bank, "<PstlAdr><TwnNm>Bonn</TwnNm><Ctry>DE</Ctry></PstlAdr>"))
                .entries
                .get(0);
    }
}
