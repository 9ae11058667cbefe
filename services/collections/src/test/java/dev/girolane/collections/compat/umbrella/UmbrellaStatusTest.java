package dev.girolane.collections.compat.umbrella;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.core.payment.AttemptRules;
import dev.girolane.collections.core.payment.Change;
import dev.girolane.collections.core.payment.MoneyRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentTerms;
import dev.girolane.collections.core.payment.Payments;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.instruction.InstructionView;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.OnLate;
import dev.girolane.money.Bic;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UmbrellaStatusTest {

    private static final Instant NOW = Instant.parse("2027-01-04T09:00:00Z");
    private static final Bic BANK = new Bic("SANDDEFF");

    private Payment payment = open(new CollectionAccountId("coll_main"));
    private UmbrellaStatus status = UmbrellaStatus.PENDING;

    @ParameterizedTest
    @CsvSource({
        "AWAITING_APPROVAL,,PENDING_EXTERNAL_AUTHORIZATION,FAILURE_EXPIRED",
        "ACCEPTED,,PROCESSING,INITIATED",
        "UNKNOWN,,PROCESSING,INITIATED",
        "ABANDONED,,PENDING,FAILURE_PERMISSION_DENIED",
        "ABANDONED,BANK_ERROR,PENDING,FAILURE_GENERIC",
        "EXECUTED,,SETTLEMENT_IN_PROGRESS,SETTLEMENT_IN_PROGRESS",
        "FAILED,DECLINED,FAILURE_DECLINED,FAILURE_DECLINED",
        "FAILED,BANK_ERROR,FAILURE_GENERIC,FAILURE_GENERIC",
        "FAILED,INSUFFICIENT_FUNDS,FAILURE_INSUFFICIENT_FUNDS,FAILURE_INSUFFICIENT_FUNDS"
    })
    void followsTheBanksWordAndThenTheClock(
            InstructionStatus word, FailureReason reason, UmbrellaStatus heard, UmbrellaStatus timeUp) {
        apply(AttemptRules.start(payment, BANK, NOW));
        assertThat(hear(word, reason)).isEqualTo(heard);
        assertThat(apply(MoneyRules.expireIfDue(payment, NOW.plusSeconds(60)))).isEqualTo(timeUp);
    }

    @Test
    void moneyThatDoesNotArriveIsAnIncompleteSettlement() {
        apply(AttemptRules.start(payment, BANK, NOW));
        hear(InstructionStatus.EXECUTED, null);
        assertThat(apply(MoneyRules.overdue(payment))).isEqualTo(UmbrellaStatus.SETTLEMENT_INCOMPLETE);
    }

    @Test
    void aDirectPaymentThatWasApprovedAtTheLastMomentSucceeds() {
        payment = open(PaymentTerms.DIRECT);
        apply(AttemptRules.start(payment, BANK, NOW));
        apply(MoneyRules.expireIfDue(payment, NOW.plusSeconds(60)));
        assertThat(hear(InstructionStatus.EXECUTED, null)).isEqualTo(UmbrellaStatus.SUCCESS);
    }

    private UmbrellaStatus hear(InstructionStatus word, FailureReason reason) {
        return apply(AttemptRules.hear(
                payment, new InstructionView(payment.openAttempts().get(0).id(), payment.id(), 1, word, reason, null)));
    }

    private UmbrellaStatus apply(Change change) {
        status = status.next(payment, change.payment());
        payment = change.payment();
        return status;
    }

    private static Payment open(CollectionAccountId paidInto) {
        return Payments.pending(paidInto, OnLate.ACCEPT, NOW);
    }
}
