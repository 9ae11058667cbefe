package dev.girolane.collections.core.payment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.InstructionView;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.Bic;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttemptRulesTest {
    private static final Instant NOW = Instant.parse("2027-01-04T09:00:00Z");
    private static final CollectionAccountId ACCOUNT = new CollectionAccountId("coll_main");
    private static final Bic BANK = new Bic("SANDDEFF");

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

    @Test
    void aRefusedPaymentGoesOnAtAnyBankAndThenSettlesAsLate() {
        Payment again = start(refused(OnLate.ACCEPT));
        assertThat(again.status()).isEqualTo(PaymentStatus.PROCESSING);
        assertThat(again.progress().failureReason()).isNull();

        Payment sent = Payments.hear(again, InstructionStatus.EXECUTED, null);
        assertThat(MoneyRules.settled(sent, NOW).payment().progress().late()).isTrue();
        assertThat(MoneyRules.settled(start(pending(OnLate.ACCEPT)), NOW)
                        .payment()
                        .progress()
                        .late())
                .isFalse();
    }

    @Test
    void aRefusalIsFinalOnceTimeIsUpWhereLateMoneyGoesBackAndInACompatibleApi() {
        Payment compatible = refuse(Payments.pending(
                ACCOUNT,
                OnLate.ACCEPT,
                NOW,
                details -> details.origin(new PaymentDetails.Origin("other", "1", null, null, null, null))));
        List<ThrowingCallable> retries = List.of(
                () -> AttemptRules.start(refused(OnLate.ACCEPT), BANK, NOW.plusSeconds(60)),
                () -> start(refused(OnLate.RETURN)),
                () -> start(compatible));

        retries.forEach(retry -> assertThatThrownBy(retry).hasMessage("payment_not_payable"));
        assertThatThrownBy(() -> MoneyRules.cancel(compatible)).hasMessage("payment_not_cancellable");
    }

    @Test
    void ofExpiredPaymentsOnlyACycleCanBeCancelled() {
        Instant later = NOW.plusSeconds(60);
        Payment cycle = Payments.cycle(ACCOUNT, NOW);
        Payment expiredCycle = MoneyRules.expireIfDue(cycle, later).payment();
        Payment expired = MoneyRules.expireIfDue(pending(OnLate.ACCEPT), later).payment();

        assertThat(expiredCycle.status()).isEqualTo(PaymentStatus.EXPIRED);
        assertThat(MoneyRules.cancel(expiredCycle).payment().status()).isEqualTo(PaymentStatus.CANCELLED);
        assertThatThrownBy(() -> MoneyRules.cancel(expired)).hasMessage("payment_not_cancellable");
    }

    @Test
    void theMerchantCanStopARefusedPaymentFromGoingOn() {
        Payment cancelled = MoneyRules.cancel(refused(OnLate.ACCEPT)).payment();

        assertThatThrownBy(() -> start(cancelled)).hasMessage("payment_not_payable");
    }

    @Test
    void aRefusedPaymentThatHoldsAPartAsksTheBankForTheRestAndStaysPartlyPaid() {
        Payment again = start(Payments.partlyPaid(refused(OnLate.ACCEPT), 30));

        assertThat(again.lastAttempt().orElseThrow().amount()).isEqualTo(70);
        assertThat(Payments.hear(again, InstructionStatus.ABANDONED, null).status())
                .isEqualTo(PaymentStatus.PARTIALLY_PAID);
    }

    @ParameterizedTest
    @CsvSource({"FAILED,DECLINED,25", "ABANDONED,,25", "ABANDONED,BANK_ERROR,250"})
    void attemptsThatReachedNoBankHaveAFarHigherLimit(InstructionStatus ending, FailureReason reason, int limit) {
        Payment tried = Stream.iterate(pending(OnLate.ACCEPT), payment -> Payments.hear(start(payment), ending, reason))
                .skip(limit)
                .findFirst()
                .orElseThrow();

        assertThatThrownBy(() -> start(tried)).hasMessage("too_many_attempts");
    }

    @Test
    void goingBackToAnEarlierBankStartsAgainSinceItsAttemptIsBeingWithdrawn() {
        Payment elsewhere = AttemptRules.start(start(pending(OnLate.ACCEPT)), new Bic("SANDFIHH"), NOW)
                .payment();

        assertThat(start(elsewhere).progress().attempts()).hasSize(3);
        assertThat(start(start(elsewhere)).progress().attempts()).hasSize(3);
    }

    private static Payment pending(OnLate onLate) {
        return Payments.pending(ACCOUNT, onLate, NOW);
    }

    private static Payment start(Payment payment) {
        return AttemptRules.start(payment, BANK, NOW).payment();
    }

    private static Payment refused(OnLate onLate) {
        return refuse(pending(onLate));
    }

    private static Payment refuse(Payment payment) {
        return Payments.hear(start(payment), InstructionStatus.FAILED, FailureReason.DECLINED);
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
