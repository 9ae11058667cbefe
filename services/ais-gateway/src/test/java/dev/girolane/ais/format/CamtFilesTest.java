package dev.girolane.ais.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.model.feed.BankEntry;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CamtFilesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "429.56|CRDT||329.56 100.00|32956 10000",
                "1526.00|DBIT|26.00|1500.00|-150000 -2600",
                "1474.00|CRDT|26.00|1500.00|150000 -2600",
                "1526.00|CRDT|26.00|1500.00|150000 2600",
                "1500.00|CRDT|26.00|1500.00|150000",
                "500.00|CRDT||100.00 200.00|10000 20000 20000",
                "100.00|CRDT||300.00 200.00|10000"
            })
    void detailsAndChargesAddUpToTheEntry(
            String amount, String direction, String charge, String details, String parts) {
        String entry =
                "<Amt Ccy='EUR'>%s</Amt><CdtDbtInd>%s</CdtDbtInd><BookgDt><Dt>2027-01-04</Dt></BookgDt>%s<NtryDtls>%s</NtryDtls>"
                        .formatted(
                                amount,
                                direction,
                                charge == null ? "" : "<Chrgs><Rcrd><Amt Ccy='EUR'>" + charge + "</Amt></Rcrd></Chrgs>",
                                Stream.of(details.split(" "))
                                        .map(
                                                "<TxDtls><AmtDtls><TxAmt><Amt Ccy='EUR'>%s</Amt></TxAmt></AmtDtls></TxDtls>"
                                                        ::formatted)
                                        .collect(Collectors.joining()));

        assertThat(Read.text(document(entry)).entries.get(0).split())
                .extracting(part -> Long.toString(part.amount().minorUnits()))
                .containsExactly(parts.split(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DBIT|<RvslInd>true</RvslInd>||REVERSAL|Debtor",
                "CRDT||<RtrInf><Rsn><Cd>AC04</Cd></Rsn></RtrInf>|REVERSAL|Creditor",
                "CRDT|<BkTxCd><Domn><Fmly><Cd>ICDT</Cd><SubFmlyCd>RRTN</SubFmlyCd></Fmly></Domn></BkTxCd>||REVERSAL|Creditor",
                "DBIT||<BkTxCd><Domn><Fmly><Cd>RCDT</Cd><SubFmlyCd>RPCR</SubFmlyCd></Fmly></Domn></BkTxCd>|REVERSAL|Debtor",
                "CRDT||<BkTxCd><Prtry><Cd>NTRF+159+9075</Cd></Prtry></BkTxCd>|REVERSAL|Creditor",
                "CRDT|<RvslInd>true</RvslInd><BkTxCd><Domn><Fmly><Cd>RDDT</Cd><SubFmlyCd>UPDD</SubFmlyCd></Fmly></Domn></BkTxCd>||TRANSFER|Debtor",
                "CRDT||<RmtInf><Ustrd>RRTN NTRF+159 &lt;RtrInf/&gt; IBAN: NL91ABNA0417164300</Ustrd></RmtInf>|TRANSFER|Debtor"
            })
    void onlyTheBankMarksWhatComesBackAndItsPartyIsTheFirstTransfers(
            String direction, String ofEntry, String ofDetail, BankEntry.Kind kind, String party) {
        BankEntry entry = Read.text(document(
                        """
                <Amt Ccy='EUR'>5</Amt><CdtDbtInd>%s</CdtDbtInd><BookgDt><Dt>2027-01-04</Dt></BookgDt>%s<NtryDtls><TxDtls>
                <Refs><EndToEndId>E2E-1</EndToEndId></Refs>
                <RltdPties><Dbtr><Nm>Debtor</Nm></Dbtr><Cdtr><Nm>Creditor</Nm></Cdtr></RltdPties>%s</TxDtls></NtryDtls>""".formatted(direction, Objects.toString(ofEntry, ""), Objects.toString(ofDetail, ""))))
                .entries
                .get(0);

        assertThat(entry)
                .extracting(
                        BankEntry::kind,
                        BankEntry::counterpartyName,
                        BankEntry::counterpartyIban,
                        BankEntry::endToEndId)
                .containsExactly(kind, party, null, "E2E-1");
    }

    @Test
    void aBankThatSwapsTheRolesOfAReturnStillNamesThePayee() {
        String file =
                document("""
                <Amt Ccy='EUR'>5</Amt><CdtDbtInd>CRDT</CdtDbtInd><BookgDt><Dt>2027-01-04</Dt></BookgDt><NtryDtls><TxDtls><RltdPties>
                <DbtrAcct><Id><IBAN>NL91ABNA0417164300</IBAN></Id></DbtrAcct><CdtrAcct><Id><IBAN>DE89370400440532013000</IBAN></Id></CdtrAcct>
                </RltdPties><RtrInf/></TxDtls></NtryDtls>""").replace("<Stmt>", "<Stmt><Acct><Id><IBAN>DE89370400440532013000</IBAN></Id></Acct>");

        assertThat(Read.text(file).entries.get(0).counterpartyIban()).isEqualTo("NL91ABNA0417164300");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<Btch><PmtInfId>%s</PmtInfId><NbOfTxs>3</NbOfTxs></Btch>",
                "<Btch><MsgId>%s</MsgId></Btch>",
                "<Btch><NbOfTxs>3</NbOfTxs></Btch><TxDtls><Refs><PmtInfId>%s</PmtInfId></Refs></TxDtls>",
                "<Btch><NbOfTxs>3</NbOfTxs></Btch><TxDtls><Refs><MsgId>%s</MsgId></Refs><Amt Ccy='EUR'>6</Amt></TxDtls>"
            })
    void oneDebitForABatchOfOursKeepsTheBatchsId(String details) {
        String id = "bat-1k3x9m2p4q50123456789abcdefghjk";
        String entry =
                "<Amt Ccy='EUR'>6</Amt><CdtDbtInd>DBIT</CdtDbtInd><BookgDt><Dt>2027-01-04</Dt></BookgDt><NtryDtls>"
                        + details.formatted(id) + "</NtryDtls>";

        assertThat(Read.text(document(entry)).entries.get(0).split())
                .extracting(BankEntry::text)
                .containsExactly(id);
    }

    @Test
    void aPendingEntryIsLeftOut() {
        assertThat(Read.text(document("<Amt Ccy='EUR'>1</Amt><CdtDbtInd>CRDT</CdtDbtInd><Sts><Cd>PDNG</Cd></Sts>"))
                        .entries)
                .isEmpty();
    }

    @Test
    void refusesADocumentTypeBrokenXmlAndAnEntryWithNoDirection() {
        assertThatThrownBy(() -> Read.text("<!DOCTYPE Document [<!ENTITY a 'b'>]>" + document("&a;")))
                .hasMessageContaining("DOCTYPE");
        assertThatThrownBy(() -> Read.text(document("<Amt>")))
                .hasMessageContaining("not well formed")
                .hasMessageContaining("line 1");
        assertThatThrownBy(() -> Read.text(document("<Amt Ccy='EUR'>1</Amt>")))
                .hasMessageContaining("Line 1: Ntry needs an Amt, and a CdtDbtInd");
    }

    private static String document(String entry) {
        return "<Document><BkToCstmrStmt><Stmt><Ntry>" + entry + "</Ntry></Stmt></BkToCstmrStmt></Document>";
    }

    @Test
    void documentsMayFollowEachOtherAndABalanceMayLackItsDate() {
        String document = """
                <?xml version="1.0" encoding="UTF-8"?>
                <Document><Stmt><Bal><Tp><Cd>CLBD</Cd></Tp><Amt Ccy="EUR">%d</Amt><CdtDbtInd>CRDT</CdtDbtInd></Bal>
                <Ntry><Amt Ccy="EUR">%d</Amt><CdtDbtInd>CRDT</CdtDbtInd><BookgDt><Dt>2026-03-02</Dt></BookgDt></Ntry></Stmt></Document>
                """;

        Read read = Read.text(document.formatted(3, 3) + document.formatted(7, 4));

        assertThat(read.amounts()).containsExactly(300L, 400L);
        assertThat(read.closings).containsExactly(300L, 700L);
    }
}
