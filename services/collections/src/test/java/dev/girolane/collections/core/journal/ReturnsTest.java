package dev.girolane.collections.core.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.OutboundStatus;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReturnsTest {
    private final World world = World.free();
    private final PaymentId payment = world.create(70_000);
    private OutboundId refund;
    private String reference;

    @BeforeEach
    void refundIt() {
        world.pay(payment, 70_000);
        refund = world.complete(world.refund(payment, null)).id();
        reference = world.lastOutbound().terms().reference().value();
    }

    @ParameterizedTest
    @CsvSource({"BUYER, 1", "BUYER, 64999", "BUYER, 70001", "STRANGER, 70000"})
    void quotingARefundsReferenceDoesNotReturnIt(Party sender, long amount) {
        world.post(sender.entry(amount, reference));

        assertThat(world.outbounds.get(refund).status()).isEqualTo(OutboundStatus.COMPLETED);
        assertThat(Refunds.refundable(
                        world.payment(payment), world.allocations().of(payment)))
                .isEqualTo(World.euros(0));
        assertThat(world.balance(LedgerAccount.SUSPENSE, World.ACCOUNT)).isEqualTo(amount);
    }

    @ParameterizedTest
    @CsvSource({"false, 65000", "false, 70000", "true, 100"})
    void onlyWhatCameBackCanBeRefundedAgain(boolean marked, long back) {
        world.post(marked ? Party.BUYER.marked(back, reference) : Party.BUYER.entry(back, reference));

        assertThat(world.outbounds.get(refund).status()).isEqualTo(OutboundStatus.RETURNED);
        assertThat(world.refund(payment, null).terms().amount()).isEqualTo(World.euros(back));
    }

    @Test
    void recallingAReturnCompletesTheRefundAgainAndCancelsItsRepeat() {
        world.post(Party.BUYER.entry(70_000, reference));
        Outbound repeat = world.refund(payment, null);
        world.post(Party.BUYER.entry(-70_000, reference));

        assertThat(world.outbounds.get(refund).status()).isEqualTo(OutboundStatus.COMPLETED);
        assertThat(world.outbounds.get(repeat.id()).status()).isEqualTo(OutboundStatus.CANCELLED);
        assertThat(world.available(World.MERCHANT)).isZero();
        assertThat(world.suspense()).isEmpty();
    }

    @Test
    void aRecalledCreditWithAnUnsentRefundsReferenceDoesNotCompleteIt() {
        PaymentId other = world.create(500);
        world.pay(other, 500);
        String unsent = world.refund(other, null).terms().reference().value();
        world.post(Party.STRANGER.entry(500, unsent));
        world.post(Party.STRANGER.entry(-500, unsent));

        assertThat(world.lastOutbound().status()).isEqualTo(OutboundStatus.PENDING);
        assertThat(world.suspense()).isEmpty();
    }
}
