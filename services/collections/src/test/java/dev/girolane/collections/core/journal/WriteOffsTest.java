package dev.girolane.collections.core.journal;

import static dev.girolane.collections.core.journal.World.MERCHANT;
import static dev.girolane.collections.core.journal.World.RESELLER;
import static dev.girolane.collections.core.journal.World.euros;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.payment.AttemptRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.Bic;
import dev.girolane.web.problem.Problem;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class WriteOffsTest {
    /** A payment costs 20 and 10%, of which the reseller gets half. A refund is free. */
    private final World world = new World(1, new FeePlan.Rate(null, 20, 1_000, 0, 5_000));

    private final PaymentId id = world.create(1_000, 100, OnLate.ACCEPT);

    @Test
    void thePaymentSettlesWithTheFeesOfWhatCame() {
        world.pay(id, 600);
        Payment accepted = world.accept(id);

        assertThat(accepted.status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(accepted.funds().writtenOff()).isEqualTo(euros(400));
        assertThat(world.events).containsExactly("payment.partially_paid", "payment.settled");
        assertThat(world.balance(LedgerAccount.HELD, MERCHANT)).isZero();
        assertThat(shares()).containsExactly(460L, 100L, 40L);
    }

    @Test
    void theFeesNeverExceedWhatCame() {
        world.pay(id, 15);
        world.accept(id);

        assertThat(shares()).containsExactly(0L, 8L, 7L);
    }

    @Test
    void acceptingAgainChangesNothing() {
        world.pay(id, 600);
        Payment first = world.accept(id);

        assertThat(world.accept(id)).isEqualTo(first);
        assertThat(shares()).containsExactly(460L, 100L, 40L);
    }

    @Test
    void noOtherAmountIsWrittenOffThanTheOneThatWasMeant() {
        world.pay(id, 600);
        world.refund(id, 100L);

        assertThatThrownBy(() -> world.step(journal -> WriteOffs.accept(journal, id, 400L)))
                .hasMessage("amount_differs");
        world.step(journal -> WriteOffs.accept(journal, id, 500L));
        assertThat(world.payment(id).due()).isEqualTo(euros(500));
    }

    @Test
    void anExpiredPaymentSettlesLateEvenIfItReturnsLateMoney() {
        PaymentId strict = world.create(1_000, 0, OnLate.RETURN);
        world.pay(strict, 600);
        world.now = world.now.plus(Duration.ofDays(2));

        assertThat(world.accept(strict).progress().late()).isTrue();
        assertThat(world.payment(strict).status()).isEqualTo(PaymentStatus.SETTLED);
    }

    @Test
    void onlyAHeldPartCanBeAccepted() {
        PaymentId paid = world.create(500);
        world.pay(paid, 500);
        PaymentId cancelled = world.create(500);
        world.pay(cancelled, 100);
        world.step(journal -> Receipts.cancel(journal, cancelled));
        PaymentId refunded = world.create(500);
        world.pay(refunded, 100);
        world.refund(refunded, null);
        PaymentId challenge = world.create(10, 0, OnLate.ACCEPT, World.ACCOUNT, true);
        world.pay(challenge, 1);

        for (PaymentId other : List.of(id, paid, cancelled, refunded, challenge)) {
            assertThatThrownBy(() -> world.accept(other)).hasMessage("payment_not_acceptable");
        }
    }

    @Test
    void anAttemptThatThePayerHasNotApprovedIsWithdrawn() {
        world.pay(id, 600);
        world.step(journal -> journal.announce(id, own -> AttemptRules.start(own, new Bic("SANDDEFF"), world.now)));
        assertThat(AttemptRules.unwanted(world.payment(id))).isEmpty();

        assertThat(AttemptRules.unwanted(world.accept(id))).hasSize(1);
    }

    @Test
    void theRestGoesBackIfItComesAfterAll() {
        world.pay(id, 600);
        world.accept(id);
        world.pay(id, 400);

        assertThat(world.lastOutbound().terms().amount()).isEqualTo(euros(400));
        assertThat(world.payment(id).funds().writtenOff()).isEqualTo(euros(400));
        assertThat(shares()).containsExactly(460L, 100L, 40L);
    }

    @Test
    void aSeriesNextTransferPaysItsNextPayment() {
        PaymentId first = world.createCycle(300);
        PaymentId second = world.createCycle(300);
        world.post(World.entry(250, world.standingOrder));
        world.accept(first);
        world.post(World.entry(300, world.standingOrder));

        assertThat(world.payment(second).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.suspense()).isEmpty();
    }

    @Test
    void refundingAllThatCameTakesAllTheResellersFeesBack() {
        world.post(World.entry(500, world.topUp));
        world.pay(id, 600);
        world.accept(id);

        assertThatThrownBy(() -> world.refund(id, 601L)).isInstanceOf(Problem.class);
        assertThat(world.refund(id, null).terms().amount()).isEqualTo(euros(600));
        assertThat(shares()).containsExactly(420L, 0L, 80L);
    }

    @Test
    void aHeldPartWhoseRefundIsCancelledAfterwardsIsOwedToItsPayer() {
        world.pay(id, 600);
        Outbound refund = world.refund(id, 100L);
        world.accept(id);
        world.step(journal -> OutboundRules.cancel(journal, refund.id()));

        assertThat(world.payment(id).funds().owed()).isEqualTo(euros(100));
        assertThat(world.payment(id).outstanding()).isEqualTo(euros(0));
    }

    @Test
    void theWriteOffOutlastsABanksReversalSoThatUndoingItSettlesThePaymentAgain() {
        world.pay(id, 600);
        world.accept(id);
        long reversal = world.post(Party.BUYER.marked(-600, world.reference(id)));

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.REVERSED);
        assertThat(shares()).containsExactly(-80L, 0L, 80L);
        assertThatThrownBy(() -> world.accept(id)).hasMessage("payment_not_acceptable");

        world.withdraw(reversal);
        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(shares()).containsExactly(460L, 100L, 40L);
    }

    @Test
    void aPaymentWhoseImportIsWithdrawnOwesItsWholeAmountAgain() {
        long credit = world.pay(id, 600);
        world.accept(id);
        world.withdraw(credit);

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.PENDING);
        assertThat(world.payment(id).outstanding()).isEqualTo(euros(1_000));
        assertThat(world.books.values()).containsOnly(0L);
    }

    @Test
    void afterAnAssignmentIsUndoneTheRealPayersPartIsOnlyAPart() {
        Unmatched wrong = acceptAStrangersMoney();
        world.pay(id, 700);
        world.unassign(wrong);

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.PARTIALLY_PAID);
        assertThat(world.payment(id).outstanding()).isEqualTo(euros(300));
        assertThat(shares()).containsOnly(0L);
    }

    @Test
    void afterAnAssignmentIsUndoneTheRealPayersWholeAmountPaysInFull() {
        Unmatched wrong = acceptAStrangersMoney();
        world.pay(id, 1_000);
        world.unassign(wrong);

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.payment(id).hasWriteOff()).isFalse();
        assertThat(world.lastOutbound().status()).isEqualTo(OutboundStatus.CANCELLED);
        assertThat(shares()).containsExactly(780L, 160L, 60L);
    }

    @Test
    void undoingAnExcessLeavesTheWriteOffAlone() {
        world.pay(id, 600);
        world.accept(id);
        world.withdraw(world.pay(Party.STRANGER, id, 400));

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.payment(id).funds().writtenOff()).isEqualTo(euros(400));
    }

    private Unmatched acceptAStrangersMoney() {
        world.post(Party.STRANGER.entry(600, "no reference"));
        Unmatched entry = world.suspense().get(0);
        world.assign(entry, Assignment.to(id, world.now));
        world.accept(id);
        return entry;
    }

    /** What the merchant, the reseller and the platform have. */
    private List<Long> shares() {
        return List.of(world.available(MERCHANT), world.available(RESELLER), world.fees());
    }
}
