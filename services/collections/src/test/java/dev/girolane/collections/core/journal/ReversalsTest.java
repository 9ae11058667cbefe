package dev.girolane.collections.core.journal;

import static dev.girolane.collections.core.journal.World.ACCOUNT;
import static dev.girolane.collections.core.journal.World.MERCHANT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.ApprovalReason;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.web.problem.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReversalsTest {
    private final World world = World.free();

    @Test
    void aReversedTopUpLeavesNothingToPayOut() {
        world.post(Party.MERCHANT.entry(5_000, world.topUp));
        world.post(Party.MERCHANT.entry(-5_000, world.topUp));

        assertThat(world.available(MERCHANT)).isZero();
        assertThat(world.suspense()).isEmpty();
    }

    @Test
    void aReversedStandingOrderReversesItsCycleAndPaysNoOther() {
        PaymentId first = world.createCycle(2_500);
        world.post(World.entry(4_000, world.standingOrder));
        world.post(World.entry(-4_000, world.standingOrder));
        PaymentId next = world.createCycle(2_500);
        world.continueSeries(false);

        assertThat(world.payment(first).status()).isEqualTo(PaymentStatus.REVERSED);
        assertThat(world.payment(next).status()).isEqualTo(PaymentStatus.PENDING);
        assertThat(world.books.values()).containsOnly(0L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aReversedUnmatchedCreditCannotBeSentBackWhicheverIsReadFirst(boolean creditFirst) {
        world.post(World.entry(creditFirst ? 900 : -900, "for you"));
        world.post(World.entry(creditFirst ? -900 : 900, "for you"));
        Unmatched credit = world.entries.values().stream()
                .filter(entry -> entry.credit() != null)
                .findFirst()
                .orElseThrow();

        assertThat(world.suspense()).isEmpty();
        assertThatThrownBy(() -> world.sendBack(credit))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.code()).isEqualTo("entry_reversed"));
    }

    @Test
    void aCreditIsNotSentBackWhileAReversalOfItsAmountIsUnexplained() {
        world.post(World.entry(900, "for you"));
        world.post(new BankEntry(
                World.DAY, World.euros(-900), null, null, "STORNO", null, null, BankEntry.Kind.REVERSAL, List.of()));
        Unmatched credit = world.suspense().get(0);
        Unmatched debit = world.suspense().get(1);

        assertThatThrownBy(() -> world.sendBack(credit))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.code()).isEqualTo("may_be_reversed"));
        world.assign(debit, Assignment.to(credit.credit(), world.now));
        assertThat(world.suspense()).isEmpty();
        world.unassign(debit);
        assertThat(world.suspense()).hasSize(2);
    }

    @Test
    void aLargeExcessWaitsSoThatItsRecallCostsNobodyAnything() {
        PaymentId id = world.create(100);
        world.pay(id, 900_000);
        assertThat(world.lastOutbound().route().approval().needed()).containsExactly(ApprovalReason.ABOVE_LIMIT);
        assertThat(world.tryToSend(world.lastOutbound().id()).waitingFor()).isEqualTo(WaitingFor.APPROVAL);
        world.pay(id, -900_000);

        assertThat(world.lastOutbound().status()).isEqualTo(OutboundStatus.CANCELLED);
        assertThat(world.books.values()).containsOnly(0L);
    }

    @Test
    void theOperatorBearsTheRecallOfAnExcessThatWentBackByItself() {
        PaymentId id = world.create(100);
        world.pay(id, 50_100);
        world.complete(world.lastOutbound());
        world.pay(id, -50_100);

        assertThat(world.available(MERCHANT)).isZero();
        assertThat(world.balance(LedgerAccount.OPERATOR_FUNDS, ACCOUNT)).isEqualTo(-50_000);
    }

    @ParameterizedTest
    @CsvSource({
        "BUYER, 0, false",
        "STRANGER, 0, false",
        "STRANGER, 100, false",
        "STRANGER, 0, true",
        "STRANGER, 100, true"
    })
    void recallingAnExtraCentLeavesAPaymentSettled(Party sender, long refundFee, boolean centFirst) {
        World own = new World(1, new FeePlan.Rate(null, 0, 0, refundFee, 0));
        PaymentId id = own.create(90_000);
        own.pay(centFirst ? sender : Party.BUYER, id, centFirst ? 1 : 90_000);
        own.pay(centFirst ? Party.BUYER : sender, id, centFirst ? 90_000 : 1);
        List.copyOf(own.outbounds.values()).forEach(own::complete);
        own.pay(sender, id, -1);

        assertThat(own.payment(id).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(own.available(MERCHANT)).isEqualTo(90_000);
        assertThat(own.fees()).isZero();
    }

    @Test
    void aSecondPayersMoneyThatIsStillHereTakesThePlaceOfARecalledCredit() {
        PaymentId id = world.create(500);
        world.pay(Party.RECALLER, id, 500);
        world.pay(id, 700);
        world.pay(Party.RECALLER, id, -500);

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.payment(id).progress().payer().name()).isEqualTo("BUYER");
        assertThat(world.outbounds.values())
                .extracting(refund -> refund.outlay().minorUnits())
                .containsExactly(0L, 200L);
    }

    @Test
    void aStrangersRecallCancelsNoRefundToTheBuyer() {
        PaymentId id = world.create(500);
        world.pay(id, 500);
        Outbound refund = world.refund(id, 200L);
        world.pay(Party.STRANGER, id, 1);
        world.pay(Party.STRANGER, id, -1);

        world.send(refund.id());
    }

    @Test
    void recallingOneTransferReversesEveryPaymentThatItPaid() {
        PaymentId one = world.create(300);
        PaymentId other = world.create(400);
        String both = world.reference(one) + " " + world.reference(other);
        world.post(World.entry(700, both));
        world.post(World.entry(-700, both));

        assertThat(world.events)
                .containsExactly("payment.settled", "payment.settled", "payment.reversed", "payment.reversed");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRecalledCentWithAnInventedReferenceStopsNothing(boolean marked) {
        String invented = world.inventedReference();
        world.post(Party.STRANGER.entry(1, invented));
        world.post(marked ? Party.STRANGER.marked(-1, invented) : Party.STRANGER.entry(-1, invented));

        assertThat(world.suspense()).isEmpty();
    }

    @Test
    void aRecallThatIsReadBeforeItsCreditDoesNotTakeThePayersOtherOne() {
        PaymentId first = world.create(1_000);
        world.post(Party.BUYER.entry(1_000, world.reference(first)));
        world.post(Party.BUYER.marked(-1_000, world.inventedReference()));

        assertThat(world.payment(first).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.suspense()).hasSize(1);
    }

    @Test
    void aDebitThatTheOperatorGaveToThePaymentByMistakeIsUndone() {
        PaymentId id = world.create(1_000, 100, OnLate.ACCEPT);
        world.pay(id, 1_000);
        world.post(new BankEntry(World.DAY, World.euros(-400), null, null, "rent", null, null));
        Unmatched debit = world.suspense().get(0);
        world.assign(debit, Assignment.to(id, world.now));
        assertThat(world.available(World.RESELLER)).isEqualTo(60);
        world.unassign(debit);

        assertThat(world.events).containsExactly("payment.settled", "payment.reversed", "payment.reinstated");
        assertThat(world.available(MERCHANT)).isEqualTo(900);
    }
}
