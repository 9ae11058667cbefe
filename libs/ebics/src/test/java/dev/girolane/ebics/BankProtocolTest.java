package dev.girolane.ebics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BankProtocolTest {
    private static final Instant SENT = Instant.parse("2027-01-04T08:00:00Z");

    @ParameterizedTest
    @CsvSource({
        "FILE_UPLOAD:TS01, RECEIVED",
        "FILE_UPLOAD:TA01 ORDER_HAC_FINAL_NEG, BROKEN_OFF",
        "FILE_UPLOAD:TA01 FILE_UPLOAD:TS01, RECEIVED",
        "FILE_UPLOAD:TS01 ES_VERIFICATION:DS01 ORDER_HAC_FINAL_POS, ACCEPTED",
        "FILE_UPLOAD:TS01 ES_VERIFICATION:DS0B ORDER_HAC_FINAL_NEG, REFUSED",
        "FILE_UPLOAD:TS01 ES_VERIFICATION:DS0B ORDER_HAC_FINAL, REFUSED",
        "FILE_UPLOAD:TS01 ES_VERIFICATION:DS01 ORDER_HAC_FINAL, RECEIVED",
        "FILE_UPLOAD:TS01 VEU_FORWARDING:DS06, AWAITS_SIGNATURES",
        "VEU_CANCEL_ORDER:DS02 ORDER_HAC_FINAL_POS, REFUSED",
        "FILE_DOWNLOAD:TS01,"
    })
    void anOrdersStepsAddUp(String steps, BankProtocol.Fate fate) {
        assertThat(protocol(steps, SENT)
                        .on("A001", SENT)
                        .map(BankProtocol.Verdict::fate)
                        .orElse(null))
                .isEqualTo(fate);
    }

    @Test
    void anEarlierOrderWithTheSameNumberSaysNothing() {
        BankProtocol protocol = protocol("FILE_UPLOAD:TA01", SENT.minusSeconds(1));

        assertThat(protocol.on("A001", SENT)).isEmpty();
        assertThat(protocol.on("A002", Instant.EPOCH)).isEmpty();
    }

    private static BankProtocol protocol(String steps, Instant at) {
        String blocks = Stream.of(steps.split(" "))
                .map(step -> step.split(":"))
                .map(step -> """
                <OrgnlPmtInfAndSts><OrgnlPmtInfId>%s</OrgnlPmtInfId><StsRsnInf><Orgtr><Id><OrgId>
                <Othr><Id>A001</Id><SchmeNm><Prtry>OrderID</Prtry></SchmeNm></Othr><Othr><Id>%s</Id><SchmeNm><Prtry>TimeStamp</Prtry></SchmeNm></Othr>
                </OrgId></Id></Orgtr>%s</StsRsnInf></OrgnlPmtInfAndSts>""".formatted(step[0], at, step.length > 1 ? "<Rsn><Cd>" + step[1] + "</Cd></Rsn>" : ""))
                .collect(Collectors.joining());
        return BankProtocol.read(
                ("<Document><CstmrPmtStsRpt>" + blocks + "</CstmrPmtStsRpt></Document>").getBytes(UTF_8));
    }
}
