package dev.girolane.ais.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
}
