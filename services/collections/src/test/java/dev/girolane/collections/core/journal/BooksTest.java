package dev.girolane.collections.core.journal;

import static dev.girolane.collections.core.journal.World.ACCOUNT;
import static dev.girolane.collections.core.journal.World.DAY;
import static dev.girolane.collections.core.journal.World.MERCHANT;
import static dev.girolane.collections.core.journal.World.RESELLER;
import static dev.girolane.collections.core.journal.World.entry;
import static dev.girolane.collections.core.journal.World.euros;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundKind;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.problem.Problem;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BooksTest {
    private final World world = new World(1, new FeePlan.Rate(null, 0, 0, 100, 0));

    @Test
    void partsAreHeldUntilTheyReachTheAmount() {
        PaymentId id = world.create(700);

        world.pay(id, 300);
        assertThat(world.balance(LedgerAccount.HELD, MERCHANT)).isEqualTo(300);
        world.pay(id, 400);

        assertThat(world.events).containsExactly("payment.partially_paid", "payment.settled");
        assertThat(world.balance(LedgerAccount.AVAILABLE, MERCHANT)).isEqualTo(700);
    }

    @Test
    void aPartThatWasRefundedHasToBePaidAgain() {
        PaymentId id = world.create(700);
        world.pay(id, 300);
        world.send(world.refund(id, 200L).id());

        world.pay(id, 400);
        assertThat(world.payments.get(id).status()).isEqualTo(PaymentStatus.PARTIALLY_PAID);
        assertThat(world.balance(LedgerAccount.HELD, MERCHANT)).isEqualTo(500);

        world.pay(id, 200);
        assertThat(world.payments.get(id).status()).isEqualTo(PaymentStatus.SETTLED);
    }

    @ParameterizedTest
    @CsvSource({"800,200,100", "550,0,50", "600,0,100", "500,0,0"})
    void anExcessGoesBackLessTheFee(long paid, long sentBack, long fee) {
        world.pay(world.create(500), paid);

        assertThat(world.outbounds.values().stream()
                        .mapToLong(refund -> refund.terms().amount().minorUnits())
                        .sum())
                .isEqualTo(sentBack);
        assertThat(world.fees()).isEqualTo(fee);
        assertThat(world.balance(LedgerAccount.AVAILABLE, MERCHANT)).isEqualTo(500);
    }

    @Test
    void lateMoneySettlesOrGoesBackAsThePaymentSays() {
        PaymentId accepting = world.create(500);
        PaymentId returning = world.create(500, 0, OnLate.RETURN);
        world.now = world.now.plus(Duration.ofDays(2));

        world.pay(accepting, 500);
        world.pay(returning, 500);

        assertThat(world.payments.get(accepting).progress().late()).isTrue();
        assertThat(world.payments.get(accepting).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.payments.get(returning).status()).isEqualTo(PaymentStatus.EXPIRED);
        assertThat(world.lastOutbound().terms().kind()).isEqualTo(new OutboundKind.Refund(RefundView.Kind.UNWANTED));
    }

    @Test
    void feesRoundHalfUpOnceAndAddUpToTheWhole() {
        World charging = new World(1, new FeePlan.Rate(null, 20, 150, 0, 5000));

        charging.pay(charging.create(1_100, 7, OnLate.ACCEPT), 1_100);

        // 1.5% is 16.5, so the fee is 37, and half of that is 19.
        assertThat(charging.balance(LedgerAccount.AVAILABLE, MERCHANT)).isEqualTo(1_100 - 37 - 7);
        assertThat(charging.balance(LedgerAccount.AVAILABLE, RESELLER)).isEqualTo(19 + 7);
        assertThat(charging.fees()).isEqualTo(18);
    }

    @Test
    void aTextWithTwoReferencesAndTheAmountOfOnePaysNeither() {
        world.post(entry(500, world.reference(world.create(500)) + " and " + world.reference(world.create(500))));

        assertThat(world.events).isEmpty();
        assertThat(world.balance(LedgerAccount.SUSPENSE, ACCOUNT)).isEqualTo(500);
    }

    @Test
    void theEndToEndIdCountsBeforeTheText() {
        PaymentId named = world.create(500);

        world.post(new BankEntry(
                DAY, euros(500), world.reference(named), null, world.reference(world.create(500)), null, null));

        assertThat(world.payments.get(named).status()).isEqualTo(PaymentStatus.SETTLED);
    }

    @Test
    void aReversalCancelsUnsentRefundsAndMayLeaveTheMerchantInDebt() {
        PaymentId id = world.create(1_000);
        world.pay(id, 1_000);
        Outbound refund = world.refund(id, 200L);
        world.send(world.payOut(null).id());

        world.pay(id, -1_000);

        assertThat(world.payments.get(id).status()).isEqualTo(PaymentStatus.REVERSED);
        assertThat(world.outbounds.get(refund.id()).status()).isEqualTo(OutboundStatus.CANCELLED);
        assertThat(world.balance(LedgerAccount.AVAILABLE, MERCHANT)).isEqualTo(-700);
    }

    @Test
    void aChargeThatMentionsAPaymentReversesNothing() {
        PaymentId id = world.create(1_000);
        world.pay(id, 1_000);

        world.pay(id, -20);

        assertThat(world.payments.get(id).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.balance(LedgerAccount.SUSPENSE, ACCOUNT)).isEqualTo(-20);
    }

    @Test
    void aReturnsShortfallFallsOnItsSourceAndNothingIsSentAgain() {
        world.pay(world.create(1_000), 1_000);
        Outbound payout = world.payOut(null);
        world.send(payout.id());

        world.post(entry(-1_000, payout.terms().reference().value()));
        world.post(Party.MERCHANT.entry(950, payout.terms().reference().value()));

        assertThat(world.outbounds.values()).extracting(Outbound::status).containsExactly(OutboundStatus.RETURNED);
        assertThat(world.balance(LedgerAccount.AVAILABLE, MERCHANT)).isEqualTo(950);
    }

    @Test
    void aDebitWithAReferenceOfOursThatIsNotKnownIsAlarming() {
        world.post(entry(
                -1_000,
                CreditorReference.random(world.random, CreditorReference.Use.OUTGOING)
                        .value()));
        world.post(entry(-1_000, "RF18539007547034"));

        assertThat(world.suspense()).extracting(Unmatched::alarming).containsExactly(true, false);
    }

    @Test
    void aRefundThatTheBalanceDoesNotCoverWaitsAndStillCounts() {
        PaymentId id = world.create(1_000);
        world.pay(id, 1_000);
        world.payOut(null);

        assertThat(world.refund(id, 600L).waitingFor()).isEqualTo(WaitingFor.FUNDS);

        assertThatThrownBy(() -> world.refund(id, 600L))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.detail()).contains("400"));
        assertThat(world.balance(LedgerAccount.AVAILABLE, MERCHANT)).isZero();
    }

    @Test
    void undoingAnAssignmentLeavesTheBooksAsTheyWere() {
        World charging = new World(1, new FeePlan.Rate(null, 20, 150, 0, 5000));
        PaymentId id = charging.create(1_000, 7, OnLate.ACCEPT);
        charging.post(entry(1_200, "no reference"));
        Unmatched entry = charging.suspense().get(0);
        charging.assign(entry, Assignment.to(id, charging.now));
        charging.unassign(entry);

        assertThat(charging.books.values().stream().filter(sum -> sum != 0)).containsExactlyInAnyOrder(1_200L, -1_200L);
        assertThat(charging.balance(LedgerAccount.SUSPENSE, ACCOUNT)).isEqualTo(1_200);
    }

    @Test
    void aReversalOfMoreThanIsLeftGoesToSuspenseAndStopsNothing() {
        PaymentId id = world.create(1_000);
        world.pay(id, 1_000);
        world.post(Party.BUYER.marked(-300, world.reference(id)));

        world.pay(id, -1_000);

        assertThat(world.balance(LedgerAccount.SUSPENSE, ACCOUNT)).isEqualTo(-1_000);
    }

    @Test
    void aPayoutThatARestoreMadeUnsentAgainIsCompletedByItsDebit() {
        world.pay(world.create(1_000), 1_000);
        Outbound payout = world.payOut(null);

        world.post(entry(-999, payout.terms().reference().value()));
        assertThat(world.lastOutbound().status()).isEqualTo(OutboundStatus.PENDING);

        world.post(entry(-1_000, payout.terms().reference().value()));
        assertThat(world.lastOutbound().status()).isEqualTo(OutboundStatus.COMPLETED);
        assertThat(world.balance(LedgerAccount.IN_FLIGHT, ACCOUNT)).isZero();
    }

    @Test
    void anUnknownDebitCanStandForTheAutomaticRefundThatARestoreMadeAgain() {
        world.pay(world.create(1_000), 5_000);
        Outbound again = world.lastOutbound();
        world.post(entry(
                -again.terms().amount().minorUnits(),
                CreditorReference.random(world.random, CreditorReference.Use.OUTGOING)
                        .value()));

        world.assign(world.suspense().get(0), Assignment.to(again.id(), world.now));

        assertThat(world.lastOutbound().status()).isEqualTo(OutboundStatus.COMPLETED);
        assertThat(world.balance(LedgerAccount.SUSPENSE, ACCOUNT)).isZero();
        assertThat(world.balance(LedgerAccount.IN_FLIGHT, ACCOUNT)).isZero();
    }
}
