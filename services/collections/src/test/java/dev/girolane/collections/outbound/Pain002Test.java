package dev.girolane.collections.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.model.payment.FailureReason;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.problem.Problem;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Pain002Test {
    private static final CreditorReference FIRST = CreditorReference.random(new Random(1));
    private static final CreditorReference SECOND = CreditorReference.random(new Random(2));

    @Test
    void aRejectedTransferFailsAloneEvenIfTheFileIsMarkedRejected() {
        Pain002 report = report(
                "RJCT",
                "NARR",
                "<OrgnlPmtInfAndSts><TxInfAndSts><OrgnlEndToEndId>" + FIRST
                        + "</OrgnlEndToEndId><TxSts>RJCT</TxSts><StsRsnInf><Rsn><Cd>AM04</Cd></Rsn></StsRsnInf></TxInfAndSts></OrgnlPmtInfAndSts>");

        assertThat(report.failureOf(FIRST)).contains(FailureReason.INSUFFICIENT_FUNDS);
        assertThat(report.failureOf(SECOND)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "RJCT,FF01,true",
        "RJCT,AM05,false",
        "RJCT,DU01,false",
        "ACCP,NARR,false",
        "PART,NARR,false",
        "XXXX,NARR,false"
    })
    void onlyARejectionThatIsNotOfADuplicateFreesTheMoney(String status, String reason, boolean fails) {
        assertThat(report(status, reason, "").failureOf(FIRST).isPresent()).isEqualTo(fails);
    }

    @Test
    void aDocumentTypeIsRefused() {
        assertThatThrownBy(() -> Pain002.read("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>".getBytes(UTF_8)))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.detail()).contains("DOCTYPE"));
    }

    private static Pain002 report(String status, String reason, String rest) {
        return Pain002.read("""
                <Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.002.001.10"><CstmrPmtStsRpt><OrgnlGrpInfAndSts><OrgnlMsgId>bat-1</OrgnlMsgId>
                <GrpSts>%s</GrpSts><StsRsnInf><Rsn><Cd>%s</Cd></Rsn></StsRsnInf></OrgnlGrpInfAndSts>%s</CstmrPmtStsRpt></Document>""".formatted(status, reason, rest).getBytes(UTF_8));
    }
}
