package dev.girolane.pis.instruction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.PaymentConnector;
import java.net.URI;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstructionTest {
    private final Instruction created =
            new Instruction(null, 1, InstructionStatus.CREATED, null, null, null, false, Instant.EPOCH);
    private final Instruction opened =
            created.opened(new PaymentConnector.Opened("first", URI.create("https://bank.example/sign")));

    @Test
    void keepsTheFirstIdThatTheBankGave() {
        assertThat(opened.opened(new PaymentConnector.Opened("second", null)).bankId())
                .isEqualTo("first");
        assertThat(opened.neverOpened()).isEqualTo(opened);
        assertThat(created.neverOpened().status()).isEqualTo(InstructionStatus.ABANDONED);
    }

    @Test
    void anOvertakenAnswerCountsOnlyIfItIsFinal() {
        assertThat(opened.withReport(BankStatus.UNKNOWN, 1)).isEqualTo(opened);
        Instruction executed = opened.withReport(BankStatus.of(BankStatus.Code.ACSC), 1);
        assertThat(executed.status()).isEqualTo(InstructionStatus.EXECUTED);
        assertThat(executed.withReport(BankStatus.of(BankStatus.Code.RJCT), executed.version()))
                .isEqualTo(executed);
    }

    @ParameterizedTest
    @CsvSource({
        "RCVD,,AWAITING_APPROVAL,",
        "ACSP,,ACCEPTED,",
        "ACCC,,EXECUTED,",
        "CANC,,ABANDONED,",
        "RJCT,,FAILED,DECLINED",
        "RJCT,false,FAILED,INSUFFICIENT_FUNDS",
        "BLCK,,UNKNOWN,",
        ",,UNKNOWN,"
    })
    void aStatusThatIsNotKnownIsUnknown(String code, Boolean funds, InstructionStatus status, FailureReason reason) {
        assertThat(BankStatus.read(code, funds))
                .extracting(BankStatus::status, BankStatus::reason)
                .containsExactly(status, reason);
    }
}
