package dev.girolane.collections.core.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.ApprovalReason;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.CreditorReference;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Money that is taken back, sent back or reassigned after something else has already been done with it. */
class SecondThoughtsTest {
    private final World world = World.free();

    @Test
    void aPartPaymentThatAWrongAssignmentDisplacedIsHeldAgain() {
        PaymentId id = world.create(10_000);
        world.pay(id, 4_000);
        world.post(Party.STRANGER.entry(10_000, "for something else"));
        Unmatched entry = world.suspense().get(0);
        world.assign(entry, Assignment.to(id, world.now));
        world.unassign(entry);

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.PARTIALLY_PAID);
        assertThat(world.balance(LedgerAccount.HELD, World.MERCHANT)).isEqualTo(4_000);
        assertThat(world.lastOutbound().status()).isEqualTo(OutboundStatus.CANCELLED);
    }

    @Test
    void theRealPayerDoesNotPayForTheRefundThatAWrongAssignmentCaused() {
        World charging = new World(1, new FeePlan.Rate(null, 0, 0, 100, 0));
        PaymentId id = charging.create(3_000);
        charging.post(Party.STRANGER.entry(3_000, "for something else"));
        Unmatched entry = charging.suspense().get(0);
        charging.assign(entry, Assignment.to(id, charging.now));
        charging.pay(id, 3_000);
        charging.complete(charging.lastOutbound());
        charging.unassign(entry);

        assertThat(charging.payment(id).outstanding()).isEqualTo(World.euros(2_900));
        assertThat(charging.fees()).isZero();
    }

    @Test
    void aPaymentThatSettlesAfterAPartWasRefundedCanBeRefundedInFull() {
        PaymentId id = world.create(5_000);
        world.pay(Party.STRANGER, id, 4_900);
        world.complete(world.refund(id, null));
        world.pay(id, 5_000);

        assertThat(world.refund(id, null).terms().amount()).isEqualTo(World.euros(5_000));
    }

    @Test
    void aTransferThatNamesTwoPaymentsByAliasesKeepsTheSecondOnesMoney() {
        PaymentId first = world.create(3_000);
        PaymentId second = world.create(4_000);
        world.aliases.put(
                "DP-1 DP-2",
                List.of(new CreditorReference(world.reference(first)), new CreditorReference(world.reference(second))));
        world.post(World.entry(7_001, "DP-1 DP-2"));
        world.assign(world.suspense().get(0), Assignment.to(first, world.now));

        assertThat(world.suspense().get(0).open()).isEqualTo(World.euros(4_001));
        assertThat(world.outbounds).isEmpty();
    }

    @Test
    void aRecalledReturnIsTakenFromSuspenseIfItWentThere() {
        PaymentId id = world.create(3_000);
        world.post(World.entry(10_000, "no reference"));
        Unmatched entry = world.suspense().get(0);
        world.assign(entry, Assignment.to(id, world.now));
        String reference =
                world.complete(world.lastOutbound()).terms().reference().value();
        world.unassign(entry);
        world.post(World.entry(7_000, reference));
        world.post(Party.BUYER.marked(-7_000, reference));

        assertThat(world.balance(LedgerAccount.SUSPENSE, World.ACCOUNT)).isEqualTo(3_000);
        assertThat(world.balance(LedgerAccount.OPERATOR_FUNDS, World.ACCOUNT)).isZero();
    }

    @Test
    void aRefundWaitsWhileAnOpenDebitMayHaveTakenItsMoney() {
        world.post(World.entry(90_000, "no reference"));
        world.sendBack(world.suspense().get(0));
        world.post(reversalFrom(null, 90_000));

        assertThat(world.tryToSend(world.lastOutbound().id()).route().approval().needed())
                .containsExactly(ApprovalReason.MAY_BE_REVERSED);
    }

    @Test
    void aRecallThatFitsATopUpAndAPaymentAlikeIsLeftToTheOperator() {
        PaymentId id = world.create(90_000);
        world.post(World.entry(90_000, world.topUp));
        world.pay(id, 90_000);
        world.post(reversalFrom(World.PAYER.iban().value(), 90_000));

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.suspense()).extracting(Unmatched::open).containsExactly(World.euros(-90_000));
    }

    @Test
    void aDebitThatAlsoQuotesAnEarlierRefundIsStillItsOwn() {
        PaymentId id = world.create(1_000);
        world.pay(id, 1_000);
        Outbound earlier = world.complete(world.refund(id, 100L));
        Outbound refund = world.refund(id, 1L);
        world.send(refund.id());
        world.post(World.entry(
                -1,
                refund.terms().reference() + " Refund from " + earlier.terms().reference()));

        assertThat(world.lastOutbound().status()).isEqualTo(OutboundStatus.COMPLETED);
    }

    @Test
    void theReceiverCannotReturnWhatHasNotLeft() {
        PaymentId id = world.create(1_000);
        world.pay(id, 1_000);
        Outbound refund = world.refund(id, 2L);
        world.send(refund.id());
        world.post(World.entry(1, refund.terms().reference().value()));

        assertThat(world.lastOutbound().status()).isEqualTo(OutboundStatus.SENT);
    }

    @Test
    void onePayersRecallAfterTheirRefundLeavesTheOthersMoneyRefundable() {
        PaymentId id = world.create(100_000, 10_000, OnLate.ACCEPT);
        world.pay(Party.RECALLER, id, 60_000);
        world.pay(Party.BUYER, id, 40_000);
        world.complete(world.refund(id, 60_000L));
        world.post(Party.RECALLER.marked(-60_000, world.reference(id)));
        assertThat(world.available(World.RESELLER)).isEqualTo(4_000);

        Outbound rest = world.refund(id, null);

        assertThat(rest.terms().amount()).isEqualTo(World.euros(40_000));
        assertThat(rest.route().destination()).isEqualTo(World.PAYER);
    }

    @Test
    void anExcessInACancelledBatchStartsAgain() {
        PaymentId id = world.create(1_000);
        world.pay(id, 1_500);
        Outbound first = world.lastOutbound();
        world.send(first.id());
        world.step(journal -> UnaskedRefunds.cancelWithBatch(journal, first.id()));
        world.step(journal -> UnaskedRefunds.cancelWithBatch(journal, first.id()));

        assertThat(world.outbounds.values())
                .extracting(Outbound::status, refund -> refund.terms().amount().minorUnits())
                .containsExactly(tuple(OutboundStatus.CANCELLED, 500L), tuple(OutboundStatus.PENDING, 500L));
    }

    @Test
    void aRefundThatRestsOnAnotherPayersMoneyIsRedrawnFromItsReceivers() {
        PaymentId id = world.create(100_000);
        world.pay(Party.BUYER, id, 60_000);
        world.pay(Party.SECOND_BUYER, id, 40_000);
        Outbound refund = world.refund(id, 40_000L);
        world.step(journal -> journal.put(refund.routed(OutboundState.Route.to(Party.SECOND_BUYER.account()))));
        world.step(journal -> WaitingRefunds.redraw(journal, id));

        assertThat(world.allocations().of(id, Use.PAYMENT))
                .extracting(part -> part.credit().origin(), Allocation::amount)
                .containsExactly(tuple(World.PAYER, World.euros(60_000)));
    }

    private static BankEntry reversalFrom(String iban, long amount) {
        return new BankEntry(
                World.DAY, World.euros(-amount), null, null, "Storno", null, iban, BankEntry.Kind.REVERSAL, List.of());
    }
}
