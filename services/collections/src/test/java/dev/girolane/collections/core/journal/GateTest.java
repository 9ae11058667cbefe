package dev.girolane.collections.core.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.outbound.ApprovalReason;
import dev.girolane.model.outbound.WaitingFor;
import org.junit.jupiter.api.Test;

class GateTest {
    private final World world = World.free();
    private final PaymentId payment = world.create(1_000);

    @Test
    void aPayoutWhoseMoneyWasReversedWaitsUntilThereIsMoneyAgain() {
        world.pay(payment, 1_000);
        OutboundId payout = world.payOut(null).id();
        world.pay(payment, -1_000);

        assertThat(world.tryToSend(payout).waitingFor()).isEqualTo(WaitingFor.FUNDS);
        world.pay(world.create(1_000), 1_000);
        world.send(payout);
    }

    @Test
    void aBalanceThatOnlyRefundFeesTookBelowZeroHoldsNothingUp() {
        World charging = new World(1, new FeePlan.Rate(null, 0, 0, 100, 0));
        PaymentId id = charging.create(1_000);
        charging.pay(id, 1_000);
        OutboundId payout = charging.payOut(400L).id();
        OutboundId refund = charging.refund(id, 600L).id();

        assertThat(charging.available(World.MERCHANT)).isEqualTo(-100);
        charging.send(payout);
        charging.send(refund);
    }

    @Test
    void anApprovalFromBeforeASuspensionDoesNotCoverIt() {
        world.pay(payment, 1_000);
        OutboundId refund = world.refund(payment, null, OutboundTerms.Note.NONE, Party.THIEF.account())
                .id();
        world.approve(refund);
        world.suspended = true;

        assertThat(world.tryToSend(refund).route().approval().needed())
                .containsExactly(ApprovalReason.ACCOUNT_SUSPENDED);
        world.approve(refund);
        world.send(refund);
    }

    @Test
    void anExcessWaitsUntilItsCreditIsProvedButARequestedRefundDoesNot() {
        world.proved = false;
        world.pay(payment, 1_500);
        OutboundId excess = world.lastOutbound().id();

        assertThat(world.tryToSend(excess).route().approval().needed()).containsExactly(ApprovalReason.UNPROVED);
        world.send(world.refund(payment, null).id());
        world.proved = true;
        world.send(excess);
    }

    @Test
    void neitherPayingInPartsNorAskingAgainGetsRoundTheLimit() {
        world.pay(payment, 101_000);
        world.send(world.lastOutbound().id());
        world.pay(payment, 1);
        OutboundId second = world.lastOutbound().id();
        assertThat(world.tryToSend(second).waitingFor()).isEqualTo(WaitingFor.APPROVAL);

        world.step(journal -> OutboundRules.cancel(journal, second));
        assertThat(world.tryToSend(world.refundOwed(payment, null).id()).waitingFor())
                .isEqualTo(WaitingFor.APPROVAL);
    }

    @Test
    void aStopShowsAndEndsByItself() {
        world.pay(payment, 1_000);
        OutboundId refund = world.refund(payment, null).id();
        world.stopped = true;

        assertThat(world.tryToSend(refund).waitingFor()).isEqualTo(WaitingFor.SENDING_STOPPED);
        world.stopped = false;
        world.send(refund);
    }
}
