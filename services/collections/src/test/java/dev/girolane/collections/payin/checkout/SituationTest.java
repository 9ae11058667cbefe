package dev.girolane.collections.payin.checkout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.girolane.collections.core.payment.AttemptRules;
import dev.girolane.collections.core.payment.MoneyRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.Payments;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.instruction.BankView;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.OnLate;
import dev.girolane.money.Bic;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SituationTest {
    private static final Instant NOW = Instant.parse("2027-01-04T09:00:00Z");
    private static final Instant LATER = NOW.plusSeconds(60);
    private static final BankView PLAIN = new BankView(new Bic("SANDDEFF"), "Plain");
    private static final BankView TINK = new BankView(new Bic("SANDGB2L"), "Tink", true, true);
    private static final URI THANKS = URI.create("https://shop.example/orders/thanks?cart=1");
    private static final URI SORRY = URI.create("https://shop.example/sorry");

    private final ShopUrls shops = new ShopUrls(List.of());
    private final Payment pending = pending(OnLate.ACCEPT, SORRY);

    @Test
    void aRefusalIsShownBesideTheWaysToPayUntilTimeIsUp() {
        Payment refused = tried(pending, PLAIN, InstructionStatus.FAILED, FailureReason.INSUFFICIENT_FUNDS);

        assertThat(Situation.of(refused, NOW).stage()).isEqualTo(Stage.CHOOSE);
        assertThat(Situation.of(refused, NOW).refusal()).contains(Stage.NO_FUNDS);
        assertThat(Situation.of(refused, LATER).stage()).isEqualTo(Stage.NO_FUNDS);
        assertThat(shops.ofOutcome(Situation.of(refused, NOW)).orElseThrow())
                .hasQuery("payment_id=" + pending.id() + "&status=failed&failure_reason=insufficient_funds");
    }

    @Test
    void aRefusalOfTheRestIsShownAndIsNoOutcome() {
        Payment part = Payments.partlyPaid(pending, 30);
        Situation refused = Situation.of(tried(part, PLAIN, InstructionStatus.FAILED, FailureReason.DECLINED), NOW);

        assertThat(refused.refusal()).contains(Stage.DECLINED);
        assertThat(refused.fingerprint()).isNotEqualTo(Situation.of(part, NOW).fingerprint());
        assertThat(shops.ofOutcome(refused)).isEmpty();
        assertThat(Situation.of(Payments.partlyPaid(refused.payment(), 10), NOW).refusal())
                .isEmpty();
    }

    @Test
    void onlyAnAttemptThatCannotBeWithdrawnCallsForAWarningAndNotAtItsOwnBank() {
        List<BankView> banks = List.of(PLAIN, TINK);
        Situation atTink = Situation.of(tried(pending, TINK, InstructionStatus.AWAITING_APPROVAL, null), NOW);
        Situation atPlain = Situation.of(tried(pending, PLAIN, InstructionStatus.AWAITING_APPROVAL, null), NOW);

        assertThat(atTink.stillOpenAt(banks, PLAIN.bic())).containsExactly(TINK);
        assertThat(atTink.stillOpenAt(banks, TINK.bic())).isEmpty();
        assertThat(atPlain.stillOpenAt(banks, TINK.bic())).isEmpty();
    }

    @Test
    void aRefusalCallsForAWarningOnlyWhereItsLinkStillWorks() {
        List<BankView> banks = List.of(PLAIN, TINK);
        Situation atTink = Situation.of(tried(pending, TINK, InstructionStatus.FAILED, FailureReason.DECLINED), NOW);
        Situation atPlain = Situation.of(tried(pending, PLAIN, InstructionStatus.FAILED, FailureReason.DECLINED), NOW);

        assertThat(atTink.stillOpenAt(banks, PLAIN.bic())).containsExactly(TINK);
        assertThat(atPlain.stillOpenAt(banks, TINK.bic())).isEmpty();
    }

    @Test
    void onlyTheNewestRefusalIsAskedAboutAgain() {
        Payment once = tried(pending, TINK, InstructionStatus.FAILED, FailureReason.DECLINED);
        Payment twice = tried(once, PLAIN, InstructionStatus.AWAITING_APPROVAL, null);

        assertThat(AttemptRules.worthAsking(once))
                .containsExactly(once.lastAttempt().orElseThrow());
        assertThat(AttemptRules.worthAsking(twice))
                .containsExactly(twice.lastAttempt().orElseThrow());
    }

    @Test
    void aPayerWhoseBankCouldNotBeAskedIsWarnedUntilTheirAttemptHasEnded() {
        Payment atBank = tried(pending, PLAIN, InstructionStatus.AWAITING_APPROVAL, null);

        assertThat(Situation.of(atBank, NOW).unanswered().stage()).isEqualTo(Stage.IN_DOUBT);
        assertThat(Situation.of(Payments.hear(atBank, InstructionStatus.ABANDONED, null), NOW)
                        .unanswered()
                        .stage())
                .isEqualTo(Stage.CHOOSE);
    }

    @Test
    void theWayBackNeverLeadsToAPageThatWouldMislead() {
        Payment inDoubt = tried(pending, PLAIN, InstructionStatus.UNKNOWN, null);

        assertThat(shops.wayBack(Situation.of(pending, NOW)).orElseThrow())
                .hasPath("/sorry")
                .hasParameter("status", "pending");
        assertThat(shops.wayBack(Situation.of(inDoubt, NOW))).contains(URI.create("https://shop.example/"));
        assertThat(shops.wayBack(Situation.of(pending(OnLate.ACCEPT, null), LATER)))
                .contains(URI.create("https://shop.example/"));
    }

    @Test
    void moneyThatIsSentTooLateIsAnnouncedAsComingBackOnlyIfItWill() {
        Payment strict = AttemptRules.start(pending(OnLate.RETURN, null), PLAIN.bic(), NOW)
                .payment();
        Payment lenient = AttemptRules.start(pending, PLAIN.bic(), NOW).payment();

        assertThat(Stream.of(strict, lenient)
                        .map(payment -> Situation.of(
                                Payments.hear(
                                        MoneyRules.expireIfDue(payment, LATER).payment(),
                                        InstructionStatus.EXECUTED,
                                        null),
                                LATER)))
                .extracting(Situation::stage, Situation::awaitsUnwantedMoney)
                .containsExactly(tuple(Stage.EXPIRED, true), tuple(Stage.SENT, false));
    }

    private static Payment pending(OnLate onLate, URI failureUrl) {
        return Payments.pending(
                new CollectionAccountId("coll_main"),
                onLate,
                NOW,
                details -> details.successUrl(THANKS).failureUrl(failureUrl));
    }

    private static Payment tried(Payment payment, BankView bank, InstructionStatus ending, FailureReason reason) {
        return Payments.hear(AttemptRules.start(payment, bank.bic(), NOW).payment(), ending, reason);
    }
}
