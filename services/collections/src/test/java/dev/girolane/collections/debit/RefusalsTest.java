package dev.girolane.collections.debit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.core.debit.DebitBlockId;
import dev.girolane.collections.outbound.Pain002;
import dev.girolane.testkit.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalsTest {
    private static final DebitBlock ONE = block("dbk_1");
    private static final DebitBlock TWO = block("dbk_2");

    @ParameterizedTest
    @ValueSource(strings = {"viafintech-pain.002.001.03-reject-AC01.xml", "viafintech-pain.002.001.10-reject-AC01.xml"})
    void eachSampleRejectsItsDebitForTheWrongAccount(String sample) throws IOException {
        Refusals refusals =
                Refusals.in(Pain002.read(Files.readAllBytes(Specs.file("sepa-debit/samples/" + sample))), List.of(ONE));

        assertThat(refusals.debits().values()).containsExactly("AC01");
        assertThat(refusals.blocks()).isEmpty();
    }

    @Test
    void aReportRefusesAFileABlockOrJustTheDebitsThatItLists() {
        String listed = "<TxInfAndSts><OrgnlEndToEndId>rf1-d01</OrgnlEndToEndId><TxSts>RJCT</TxSts>" + reason("AM04")
                + "</TxInfAndSts>";

        assertThat(read("RJCT", reason("FF01"), ""))
                .isEqualTo(new Refusals(Map.of(), Map.of(ONE.id(), "FF01", TWO.id(), "FF01")));
        assertThat(read("PART", "", refused("DBK-2", reason("DT01")) + refused("dbk-1", listed)))
                .isEqualTo(new Refusals(Map.of("RF1-D01", "AM04"), Map.of(TWO.id(), "DT01")));
        assertThat(read("RJCT", "", refused("dbk-1", listed)))
                .isEqualTo(new Refusals(Map.of("RF1-D01", "AM04"), Map.of()));
    }

    @Test
    void refusingASecondUploadFailsNothing() {
        assertThat(read("RJCT", reason("DU01"), "")).isEqualTo(new Refusals(Map.of(), Map.of()));
    }

    private static Refusals read(String status, String reason, String blocks) {
        String report = "<Document><OrgnlGrpInfAndSts><OrgnlMsgId>dbt-1</OrgnlMsgId><GrpSts>" + status + "</GrpSts>"
                + reason + "</OrgnlGrpInfAndSts>" + blocks + "</Document>";
        return Refusals.in(Pain002.read(report.getBytes(UTF_8)), List.of(ONE, TWO));
    }

    private static String refused(String block, String content) {
        return "<OrgnlPmtInfAndSts><OrgnlPmtInfId>" + block + "</OrgnlPmtInfId><PmtInfSts>RJCT</PmtInfSts>" + content
                + "</OrgnlPmtInfAndSts>";
    }

    private static String reason(String code) {
        return "<StsRsnInf><Rsn><Cd>" + code + "</Cd></Rsn></StsRsnInf>";
    }

    private static DebitBlock block(String id) {
        return new DebitBlock(new DebitBlockId(id), LocalDate.EPOCH, SequenceType.RCUR, 1, 1);
    }
}
