package dev.girolane.collections.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Pain002Test {
    private static final Outbound FIRST = Payouts.of(100, "EUR", "Ann", "NL91ABNA0417164300");
    private static final Outbound SECOND = Payouts.of(200, "EUR", "Bo", "NL91ABNA0417164300");
    private static final Outbound THIRD = Payouts.of(300, "EUR", "Cy", "NL91ABNA0417164300");
    private static final List<Outbound> ITEMS = List.of(FIRST, SECOND, THIRD);

    @ParameterizedTest
    @CsvSource({"RJCT,", "RJCT,RJCT", ",RJCT", "CANC,"})
    void aRefusedFileFailsTheTransfersThatItDoesNotListToo(String ofGroup, String ofBlock) {
        Map<OutboundId, Pain002.Verdict> refused = report(
                        ofGroup, "NARR", block(ofBlock, transfer(FIRST, "RJCT", "AM04")))
                .refusedAmong(ITEMS);

        assertThat(refused.values())
                .extracting(Pain002.Verdict::failure)
                .containsExactly(FailureReason.INSUFFICIENT_FUNDS, FailureReason.DECLINED, FailureReason.DECLINED);
    }

    @ParameterizedTest
    @CsvSource({"PART,,RJCT", "PART,,CANC", ",,RJCT", "ACCP,PART,RJCT", "RJCT,PART,RJCT", "PART,RJCT,RJCT"})
    void aRefusedTransferFailsAloneInAFileThatIsPartlyAccepted(String ofGroup, String ofBlock, String status) {
        assertThat(report(ofGroup, "NARR", block(ofBlock, transfer(FIRST, status, "AC04")))
                        .refusedAmong(ITEMS))
                .containsOnlyKeys(FIRST.id());
    }

    @ParameterizedTest
    @CsvSource({"ACSP,NARR", "PDNG,NARR", "RJCT,AM05"})
    void oneTransferThatMayBePaidKeepsARefusedFileFromFailingTheUnlisted(String status, String reason) {
        String listed = transfer(FIRST, "RJCT", "AC04") + transfer(SECOND, status, reason);

        assertThat(report("RJCT", "NARR", block(null, listed)).refusedAmong(ITEMS))
                .containsOnlyKeys(FIRST.id());
    }

    @ParameterizedTest
    @CsvSource({"2,1", "0,3"})
    void soDoesATotalOfAcceptedTransfers(int accepted, int failing) {
        String total = "<NbOfTxsPerSts><DtldNbOfTxs>%d</DtldNbOfTxs><DtldSts>ACCP</DtldSts></NbOfTxsPerSts>"
                .formatted(accepted);

        assertThat(report("RJCT", "NARR", block(null, total + transfer(FIRST, "RJCT", "AC04")))
                        .refusedAmong(ITEMS))
                .hasSize(failing);
    }

    @Test
    void soDoesADebitOnTheStatement() {
        List<Outbound> items = List.of(FIRST, SECOND.booked(true, 0, Instant.EPOCH), THIRD);

        assertThat(report("RJCT", "NARR", block(null, transfer(FIRST, "RJCT", "AC04")))
                        .refusedAmong(items))
                .containsOnlyKeys(FIRST.id());
    }

    @Test
    void aBlockThatIsRepeatedSpeaksForItsOwnTransfers() {
        String blocks = block("RJCT", transfer(FIRST, null, "AC04")) + block("ACCP", transfer(SECOND, null, "NARR"));

        assertThat(report(null, "NARR", blocks).refusedAmong(ITEMS)).containsOnlyKeys(FIRST.id());
    }

    @ParameterizedTest
    @CsvSource({
        "RJCT,FF01,3",
        "CANC,DS02,3",
        "RJCT,AM05,0",
        "RJCT,DU01,0",
        "CANC,DUPL,0",
        "ACCP,NARR,0",
        "PART,NARR,0",
        "XXXX,NARR,0"
    })
    void onlyARefusalThatIsNotOfADuplicateFreesTheMoney(String status, String reason, int failing) {
        assertThat(report(status, reason, "").refusedAmong(ITEMS)).hasSize(failing);
    }

    @Test
    void aBlockCanBeRefusedInAFileWhoseFormWasAccepted() {
        assertThat(report("ACTC", "NARR", block("RJCT", "")).refusedAmong(ITEMS))
                .hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"FF01,AC04,AC04,FF01", "FF01,NARR,FF01,FF01", "NARR,NARR,NARR,NARR", "no code,AC04,AC04,"})
    void eachItemGetsTheNearestCodeThatSaysSomething(String ofFile, String own, String listed, String unlisted) {
        Pain002 report = report("RJCT", ofFile, block(null, transfer(FIRST, "RJCT", own)));

        assertThat(report.refusedAmong(ITEMS).values())
                .extracting(Pain002.Verdict::code)
                .containsExactly(listed, unlisted, unlisted);
    }

    @Test
    void aDocumentTypeIsRefused() {
        assertThatThrownBy(() -> Pain002.read("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>".getBytes(UTF_8)))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.detail()).contains("DOCTYPE"));
    }

    @Test
    void aReportOnTheLargestBatchIsRead() {
        String blocks = IntStream.range(0, 100_000)
                .mapToObj(n -> block(
                        null,
                        element(
                                "TxInfAndSts",
                                element("OrgnlEndToEndId", "E" + n) + element("TxSts", "RJCT") + reason("AC04"))))
                .collect(Collectors.joining());

        assertThat(report("PART", "NARR", blocks).transfers().values())
                .hasSize(100_000)
                .allMatch(Pain002.Verdict::isRefusal);
    }

    @Test
    void whatWouldFillTheMemoryIsRefused() {
        Map.of(
                        "<!--" + "x".repeat(2 << 20) + "-->",
                        "more than 1 MiB",
                        "<OrgnlPmtInfAndSts/>".repeat(250_000),
                        "more than 250,000",
                        IntStream.range(0, 50_000)
                                .mapToObj(n -> "<a" + n + "/>")
                                .collect(Collectors.joining()),
                        "different names",
                        block(
                                null,
                                IntStream.range(0, 21)
                                        .mapToObj(n -> reason("A" + n))
                                        .collect(Collectors.joining())),
                        "20 reasons")
                .forEach((content, why) -> assertThatThrownBy(() -> report("PART", "NARR", content))
                        .isInstanceOfSatisfying(
                                Problem.class,
                                problem -> assertThat(problem.detail()).contains(why)));
    }

    private static String transfer(Outbound item, String status, String reason) {
        return element(
                "TxInfAndSts",
                element("OrgnlEndToEndId", item.terms().reference().value())
                        + element("TxSts", status)
                        + reason(reason));
    }

    private static String block(String status, String content) {
        return element("OrgnlPmtInfAndSts", element("PmtInfSts", status) + content);
    }

    private static String reason(String code) {
        return element("StsRsnInf", element("Rsn", element("Cd", code)));
    }

    private static String element(String name, String content) {
        return content == null ? "" : "<" + name + ">" + content + "</" + name + ">";
    }

    private static Pain002 report(String status, String reason, String rest) {
        return Pain002.read(
                """
                <Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.002.001.10"><CstmrPmtStsRpt><OrgnlGrpInfAndSts><OrgnlMsgId>bat-1</OrgnlMsgId>
                %s%s</OrgnlGrpInfAndSts>%s</CstmrPmtStsRpt></Document>""".formatted(element("GrpSts", status), reason(reason), rest).getBytes(UTF_8));
    }
}
