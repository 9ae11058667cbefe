package dev.girolane.pis.instruction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.Mode;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.pis.Fixtures;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.PaymentConnector;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstructionTest {
    private final Instruction created = Instruction.created(null, Instant.EPOCH);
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

    @ParameterizedTest
    @CsvSource({"ACCP,EXECUTED", "ACSP,EXECUTED", "ACTC,ACCEPTED", "RCVD,AWAITING_APPROVAL"})
    void aStatusThatMeansSignedAtItsBankCountsAsExecuted(BankStatus.Code code, InstructionStatus status) {
        BankStatus reported = BankStatus.of(code).at(Fixtures.bank("plain", Mode.LIVE));
        assertThat(opened.withReport(reported, opened.version()).status()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({
        "ACTC,false,AWAITING_APPROVAL",
        "ACTC,true,EXECUTED",
        "RCVD,true,ACCEPTED",
        "RCVD,false,AWAITING_APPROVAL"
    })
    void theAuthorisationDecidesAnAmbiguousStatus(BankStatus.Code code, boolean signed, InstructionStatus status) {
        assertThat(opened.withReport(BankStatus.of(code).given(signed), opened.version())
                        .status())
                .isEqualTo(status);
    }

    @Test
    void aSignedPaymentCanStillBeRejectedAndNeverBecomesUnsigned() {
        Instruction signed =
                opened.withReport(BankStatus.of(BankStatus.Code.ACCP).forNow(), opened.version());
        assertThat(signed.withReport(BankStatus.UNKNOWN, signed.version())).isEqualTo(signed);
        assertThat(signed.withReport(BankStatus.of(BankStatus.Code.RCVD), signed.version()))
                .isEqualTo(signed);
        assertThat(signed.withReport(BankStatus.of(BankStatus.Code.RJCT), signed.version())
                        .status())
                .isEqualTo(InstructionStatus.FAILED);
    }

    @Test
    void anAbandonedPaymentIsAskedAboutAFewDozenTimes() {
        int questions = 0;
        int inNineMinutes = 0;
        Duration age = Duration.ZERO;
        for (Optional<Duration> wait = Optional.of(Duration.ofSeconds(10));
                wait.isPresent();
                wait = Polling.next(opened, age, 10, Duration.ZERO)) {
            age = age.plus(wait.get());
            questions++;
            inNineMinutes += age.toMinutes() < 9 ? 1 : 0;
        }
        assertThat(inNineMinutes).isLessThan(15);
        assertThat(questions).isLessThan(70);
    }

    @Test
    void theBanksRetryAfterIsKeptTo() {
        assertThat(Polling.next(opened, Duration.ZERO, 10, Duration.ofHours(1))).contains(Duration.ofHours(1));
    }
}
