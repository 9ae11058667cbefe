package dev.girolane.collections.core.payment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.InstructionView;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.Bic;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttemptRulesTest {
    private static final Instant NOW = Instant.parse("2027-01-04T09:00:00Z");

    @ParameterizedTest
    @CsvSource({
        "EXECUTED,FAILED,ACCEPT,FAILED",
        "EXECUTED,ABANDONED,ACCEPT,FAILED",
        "FAILED,EXECUTED,ACCEPT,EXECUTED",
        "ABANDONED,EXECUTED,ACCEPT,EXECUTED",
        "FAILED,EXECUTED,RETURN,FAILED",
        "FAILED,ABANDONED,ACCEPT,FAILED",
        "EXECUTED,UNKNOWN,ACCEPT,EXECUTED"
    })
    void onlyTheOppositeOutcomeOverturnsAnAttempt(
            InstructionStatus first, InstructionStatus second, OnLate onLate, PaymentStatus status) {
        Payment started = AttemptRules.start(
                        Payments.pending(new CollectionAccountId("coll_main"), onLate, NOW), new Bic("SANDDEFF"), NOW)
                .payment();
        assertThat(hear(hear(started, first, 1), second, 2).status()).isEqualTo(status);
        assertThat(hear(hear(started, first, 2), second, 1).status())
                .as("older news changes nothing")
                .isEqualTo(hear(started, first, 2).status());
    }

    private static Payment hear(Payment payment, InstructionStatus status, long version) {
        InstructionId attempt = payment.progress().attempts().get(0).id();
        return AttemptRules.hear(
                        payment,
                        new InstructionView(
                                attempt,
                                payment.id(),
                                version,
                                status,
                                status == InstructionStatus.FAILED ? FailureReason.DECLINED : null,
                                null))
                .payment();
    }
}
