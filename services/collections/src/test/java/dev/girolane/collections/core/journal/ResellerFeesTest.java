package dev.girolane.collections.core.journal;

import static dev.girolane.collections.core.journal.World.MERCHANT;
import static dev.girolane.collections.core.journal.World.RESELLER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.model.payment.OnLate;
import org.junit.jupiter.api.Test;

class ResellerFeesTest {
    private final World world = World.free();

    @Test
    void aResellerThatPaysAndRefundsItsOwnPaymentTakesNothing() {
        world.pay(world.create(98_000), 98_000);
        PaymentId own = paidByReseller(world);
        world.complete(world.refundAsReseller(own, null));

        assertThat(world.available(MERCHANT)).isEqualTo(98_000);
        assertThat(world.available(RESELLER)).isZero();
    }

    @Test
    void aRefundWaitsForAResellerThatHasTakenItsFeeOut() {
        world.pay(world.create(98_000), 98_000);
        PaymentId own = paidByReseller(world);
        world.complete(world.payOut(RESELLER, null));
        Outbound refund = world.tryToSend(world.refundAsReseller(own, null).id());

        assertThat(refund.waitingFor()).isEqualTo(WaitingFor.RESELLER_FUNDS);
        assertThat(world.available(MERCHANT)).isEqualTo(98_000);

        world.approve(refund.id());
        world.send(refund.id());
        assertThat(world.available(MERCHANT)).isEqualTo(98_000);
        assertThat(world.available(RESELLER)).isEqualTo(-98_000);
    }

    @Test
    void aResellerThatRecallsWhatItHasRefundedIsTheOneInDebt() {
        PaymentId own = paidByReseller(world);
        world.complete(world.refundAsReseller(own, null));
        world.pay(Party.RESELLER, own, -98_000);

        assertThat(world.available(MERCHANT)).isZero();
        assertThat(world.available(RESELLER)).isEqualTo(-98_000);
    }

    @Test
    void thePlatformsFeeComesBeforeTheApplicationFee() {
        World charging = new World(1, new FeePlan.Rate(null, 20, 100, 0, 0));
        paidByReseller(charging);

        assertThat(charging.fees()).isEqualTo(1_000);
        assertThat(charging.available(RESELLER)).isEqualTo(97_000);
        assertThat(charging.available(MERCHANT)).isZero();
    }

    @Test
    void feesGoBackInProportionAndComeAgainIfTheRefundIsCancelled() {
        World charging = new World(1, new FeePlan.Rate(null, 0, 200, 0, 5_000));
        PaymentId id = charging.create(10_000, 1_000, OnLate.ACCEPT);
        charging.pay(id, 10_000);
        Outbound refund = charging.refund(id, 2_500L);

        assertThat(charging.available(RESELLER)).isEqualTo(750 + 75);
        assertThat(charging.available(MERCHANT)).isEqualTo(10_000 - 200 - 750 - 2_500);
        assertThat(charging.fees()).isEqualTo(125);

        charging.step(journal -> OutboundRules.cancel(journal, refund.id()));
        assertThat(charging.available(RESELLER)).isEqualTo(1_100);
        assertThat(charging.fees()).isEqualTo(100);
    }

    @Test
    void aReversalLeavesTheMerchantWithThePlatformsFeeAlone() {
        World charging = new World(1, new FeePlan.Rate(null, 0, 200, 0, 5_000));
        PaymentId id = charging.create(10_000, 1_000, OnLate.ACCEPT);
        charging.pay(id, 10_000);
        charging.pay(id, -10_000);

        assertThat(charging.available(MERCHANT)).isEqualTo(-200);
        assertThat(charging.available(RESELLER)).isZero();
        assertThat(charging.fees()).isEqualTo(200);
    }

    private static PaymentId paidByReseller(World world) {
        PaymentId id = world.create(98_000, 98_000, OnLate.ACCEPT);
        world.pay(Party.RESELLER, id, 98_000);
        return id;
    }
}
