package dev.girolane.collections.core.journal;

import static dev.girolane.collections.core.journal.World.ACCOUNT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.web.problem.Problem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SuspenseTest {
    private final World world = new World(1, new FeePlan.Rate(null, 10, 0, 100, 0));

    @Test
    void oneTransferPaysSeveralPaymentsIfItIsJustWhatTheyLack() {
        PaymentId one = world.create(300);
        PaymentId other = world.create(400);
        world.pay(one, 100);
        world.post(World.entry(600, world.reference(one) + ", " + world.reference(other)));

        assertThat(world.payments.values()).extracting(Payment::status).containsOnly(PaymentStatus.SETTLED);
        assertThat(world.outbounds).isEmpty();
    }

    @Test
    void aCreditIsSplitAndWhatIsLeftStaysInSuspense() {
        PaymentId one = world.create(300);
        PaymentId other = world.create(400);
        Unmatched entry = unmatched(Party.BUYER, 1_000);
        world.assign(
                entry,
                Assignment.among(List.of(new Assignment.Part(one, 300), new Assignment.Part(other, 400)), world.now));

        assertThat(world.payments.values()).extracting(Payment::status).containsOnly(PaymentStatus.SETTLED);
        assertThat(world.suspense()).extracting(Unmatched::open).containsExactly(World.euros(300));
        assertThatThrownBy(() ->
                        world.assign(entry, Assignment.among(List.of(new Assignment.Part(one, 301)), world.now)))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.detail()).contains("only 300"));

        world.sendBack(entry);
        world.unassign(entry);
        assertThat(world.suspense()).extracting(Unmatched::open).containsExactly(World.euros(700));
        assertThat(world.lastOutbound().outlay()).isEqualTo(World.euros(300));
    }

    @Test
    void assigningATransferForTwoPaymentsToOneSendsNothingBack() {
        PaymentId one = world.create(300);
        world.post(World.entry(650, world.reference(one) + " " + world.reference(world.create(400))));
        world.assign(world.suspense().get(0), Assignment.to(one, world.now));

        assertThat(world.outbounds).isEmpty();
        assertThat(world.balance(LedgerAccount.SUSPENSE, ACCOUNT)).isEqualTo(350);
    }

    @Test
    void aSeriesTransferPaysCyclesOldestFirstAndItsRestWaitsUntilTheEnd() {
        List<PaymentId> cycles = new ArrayList<>(List.of(world.createCycle(2_500), world.createCycle(2_500)));
        world.post(World.entry(8_000, world.standingOrder));
        assertThat(world.balance(LedgerAccount.SUSPENSE, ACCOUNT)).isEqualTo(3_000);

        cycles.add(world.createCycle(2_500));
        world.continueSeries(false);
        assertThat(cycles).allMatch(id -> world.payment(id).status() == PaymentStatus.SETTLED);
        assertThat(world.outbounds).isEmpty();

        world.continueSeries(true);
        assertThat(world.complete(world.lastOutbound()).outlay()).isEqualTo(World.euros(500));
        assertThat(world.suspense()).isEmpty();
    }

    @Test
    void moneyThatCouldNotGoBackIsLeftToTheOperator() {
        world.post(World.entry(800, world.standingOrder));
        world.continueSeries(true);
        OutboundId refund = world.lastOutbound().id();
        world.step(journal -> OutboundRules.end(journal, refund, FailureReason.DECLINED));
        world.continueSeries(true);

        assertThat(world.outbounds).hasSize(1);
        assertThat(world.suspense()).singleElement().matches(entry -> entry.series() == null);
    }

    @Test
    void afterAnAssignmentIsUndoneThePaymentIsOpenToItsRealPayer() {
        PaymentId id = world.create(4_500);
        Unmatched entry = unmatched(Party.STRANGER, 4_500);
        world.assign(entry, Assignment.to(id, world.now));
        world.unassign(entry);
        assertThat(world.payment(id).progress().payer()).isNull();
        assertThat(world.payment(id).hasSettled()).isFalse();
        world.pay(id, 4_500);

        assertThat(world.events)
                .containsExactly("payment.settled", "payment.reversed", "payment.pending", "payment.settled");
        assertThat(world.payment(id).progress().payer().name()).isEqualTo("BUYER");
        assertThat(world.available(World.MERCHANT)).isEqualTo(4_490);
        assertThat(world.outbounds).isEmpty();
    }

    @Test
    void anUndoneAssignmentLeavesARealPartHeldAndAnOldPaymentExpired() {
        PaymentId id = world.create(4_500);
        world.pay(id, 2_000);
        Unmatched entry = unmatched(Party.STRANGER, 2_500);
        world.assign(entry, Assignment.to(id, world.now));
        world.now = world.now.plus(Duration.ofDays(2));
        world.unassign(entry);

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.EXPIRED);
        assertThat(world.balance(LedgerAccount.HELD, World.MERCHANT)).isEqualTo(2_000);
        assertThat(world.available(World.MERCHANT)).isZero();
    }

    @Test
    void anAssignmentIsUndoneAlthoughItsExcessHasGoneBackToItsOwnPayer() {
        PaymentId id = world.create(1_000);
        Unmatched entry = unmatched(Party.STRANGER, 1_500);
        world.assign(entry, Assignment.to(id, world.now));
        world.complete(world.lastOutbound());
        world.unassign(entry);

        assertThat(world.payment(id).funds().received()).isEqualTo(World.euros(0));
        assertThat(world.suspense()).extracting(Unmatched::open).containsExactly(World.euros(1_100));
        assertThat(world.fees()).isZero();
    }

    @Test
    void anAssignmentThatTheMerchantHasRefundedCannotBeUndone() {
        PaymentId id = world.create(1_000);
        Unmatched entry = unmatched(Party.STRANGER, 1_000);
        world.assign(entry, Assignment.to(id, world.now));
        world.send(world.refund(id, 100L).id());

        assertThatThrownBy(() -> world.unassign(entry))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.code()).isEqualTo("not_undoable"));
    }

    private Unmatched unmatched(Party payer, long amount) {
        world.post(payer.entry(amount, "no reference"));
        return world.suspense().get(0);
    }
}
