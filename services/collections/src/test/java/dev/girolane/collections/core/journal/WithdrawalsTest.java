package dev.girolane.collections.core.journal;

import static dev.girolane.collections.core.journal.World.ACCOUNT;
import static dev.girolane.collections.core.journal.World.MERCHANT;
import static dev.girolane.collections.core.journal.World.RESELLER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.customer.Receivables;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.payment.StandingReference;
import dev.girolane.model.Mode;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.CreditorReference;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class WithdrawalsTest {
    private static final Set<Promise> ABOUT_THE_BOOKS = Set.of(
            Promise.THE_BOOKS_EQUAL_THE_BANK,
            Promise.EACH_BOOK_IS_THE_SUM_OF_ITS_OBJECTS,
            Promise.ALLOCATIONS_ADD_UP,
            Promise.ONLY_THE_MERCHANT_WRITES_OFF,
            Promise.EVERY_CHANGE_IS_ANNOUNCED);

    private final World world = new World(1, new FeePlan.Rate(null, 20, 0, 50, 5_000));
    private final PaymentId id = world.create(1_000, 100, OnLate.ACCEPT);

    @Test
    void aPaymentIsAsIfTheEntryHadNotComeAndItsRealPayerCanPayIt() {
        world.withdraw(world.pay(Party.STRANGER, id, 1_300));

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.PENDING);
        assertThat(world.payment(id).progress().payer()).isNull();
        assertThat(world.events).containsSubsequence("payment.settled", "payment.reversed", "payment.pending");
        assertThat(world.lastOutbound().status()).isEqualTo(OutboundStatus.CANCELLED);
        assertThat(world.books.values()).containsOnly(0L);

        world.pay(id, 1_000);

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(List.of(world.available(MERCHANT), world.available(RESELLER), world.fees()))
                .containsExactly(880L, 110L, 10L);
    }

    @Test
    void theRealPayersMoneyThatWasGoingBackPaysInstead() {
        long wrong = world.pay(Party.STRANGER, id, 1_000);
        world.pay(id, 1_000);

        world.withdraw(wrong);

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.payment(id).progress().payer().iban())
                .isEqualTo(World.PAYER.iban().value());
        assertThat(world.lastOutbound().status()).isEqualTo(OutboundStatus.CANCELLED);
    }

    @Test
    void entriesInSuspenseChargesAndTopUpsLeaveNothingBehind() {
        world.post(World.entry(700, "no reference"));
        world.post(World.entry(-300, "rent"));
        world.post(World.entry(500, world.topUp));
        world.post(World.entry(990, "batch")
                .withParts(List.of(
                        World.entry(1_000, world.reference(id)),
                        new BankEntry(
                                World.DAY,
                                World.euros(-10),
                                null,
                                null,
                                "fee",
                                null,
                                null,
                                BankEntry.Kind.CHARGE_OR_INTEREST,
                                List.of()))));

        List.copyOf(world.posted.keySet()).forEach(world::withdraw);

        assertThat(world.books.values()).containsOnly(0L);
        assertThat(world.entries.values())
                .extracting(Unmatched::status)
                .containsExactly(Unmatched.Status.WITHDRAWN, Unmatched.Status.WITHDRAWN);
    }

    @Test
    void aRefundWhoseDebitIsWithdrawnAwaitsItAgainAndIsNotSentTwice() {
        world.pay(id, 1_000);
        Outbound refund = world.complete(world.refund(id, 400L));

        BankEntry debit = world.withdraw(2);

        assertThat(world.outbounds.get(refund.id()).status()).isEqualTo(OutboundStatus.SENT);
        assertThat(world.balance(LedgerAccount.IN_FLIGHT, ACCOUNT)).isEqualTo(400);
        world.post(debit);
        assertThat(world.outbounds.get(refund.id()).status()).isEqualTo(OutboundStatus.COMPLETED);
    }

    @Test
    void aRefundThatAWrongDebitCompletedBeforeItWasSentIsStillToBeSent() {
        world.pay(id, 1_000);
        Outbound refund = world.refund(id, 400L);
        long debit = world.post(World.entry(-400, refund.terms().reference().value()));
        assertThat(world.outbounds.get(refund.id()).status()).isEqualTo(OutboundStatus.COMPLETED);

        world.withdraw(debit);
        assertThat(world.outbounds.get(refund.id()).isUnsent()).isTrue();
        assertThat(world.balance(LedgerAccount.IN_FLIGHT, ACCOUNT)).isEqualTo(400);

        world.complete(world.outbounds.get(refund.id()));
        world.withdraw(debit + 1);
        assertThat(world.outbounds.get(refund.id()).status()).isEqualTo(OutboundStatus.SENT);
    }

    @Test
    void aWithdrawnReversalSettlesThePaymentAgain() {
        world.pay(id, 1_000);

        world.withdraw(world.post(Party.BUYER.marked(-1_000, world.reference(id))));

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.available(MERCHANT)).isEqualTo(880);
    }

    @Test
    void aReversalThatWasMatchedByItselfCanBeUndone() {
        world.pay(id, 1_000);
        world.post(Party.BUYER.marked(-1_000, world.reference(id)));

        world.unassign(world.entries.values().iterator().next());

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.suspense()).extracting(one -> one.open().minorUnits()).containsExactly(-1_000L);
    }

    @Test
    void aReversalWhoseCreditIsWithdrawnWaitsForThatCreditAgain() {
        long credit = world.pay(id, 1_000);
        world.post(Party.BUYER.marked(-1_000, world.reference(id)));

        BankEntry entry = world.withdraw(credit);

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.PENDING);
        assertThat(world.suspense()).extracting(one -> one.open().minorUnits()).containsExactly(-1_000L);
        world.post(entry);
        assertThat(world.suspense()).isEmpty();
        assertThat(world.books.values()).containsOnly(0L);
    }

    @Test
    void anExcessThatHasLeftIsTheOperatorsLossUntilItsCreditIsImportedAgain() {
        long credit = world.pay(id, 1_300);
        world.complete(world.lastOutbound());

        BankEntry entry = world.withdraw(credit);

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.PENDING);
        assertThat(world.balance(LedgerAccount.OPERATOR_FUNDS, ACCOUNT)).isEqualTo(-250);
        world.post(entry);
        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.balance(LedgerAccount.OPERATOR_FUNDS, ACCOUNT)).isZero();
        assertThat(world.outbounds).hasSize(1);
    }

    @Test
    void aPaymentThatTheMerchantHasRefundedIsReversedUntilItsCreditIsImportedAgain() {
        long credit = world.pay(id, 1_000);
        world.complete(world.refund(id, 400L));
        long before = world.available(MERCHANT);

        BankEntry entry = world.withdraw(credit);

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.REVERSED);
        world.post(entry);
        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.available(MERCHANT)).isEqualTo(before);
        assertThat(world.outbounds).hasSize(1);
    }

    @Test
    void aPaymentThatRefusesLateMoneyTakesItsOwnCreditAgain() {
        PaymentId strict = world.create(700, 0, OnLate.RETURN);
        long credit = world.pay(strict, 700);
        world.now = world.now.plus(Duration.ofDays(2));

        BankEntry entry = world.withdraw(credit);
        assertThat(world.payment(strict).status()).isEqualTo(PaymentStatus.EXPIRED);
        world.post(entry);

        assertThat(world.payment(strict).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.outbounds).isEmpty();
    }

    @Test
    void anExcessIsNotSentAgainWhenABetterFileShowsTheReference() {
        long credit = world.post(World.entry(1_500, ""));
        world.assign(world.suspense().get(0), Assignment.to(id, world.now));
        world.complete(world.lastOutbound());
        world.withdraw(credit);

        world.pay(id, 1_500);

        assertThat(world.payment(id).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(world.outbounds).hasSize(1);
    }

    @Test
    void aTopUpWhoseEntryWasNotRecordedIsFoundByItsReference() {
        BankEntry topUp = World.entry(500, world.topUp);
        List<StandingReference> standing = List.of(new StandingReference(
                new CreditorReference(world.topUp), MERCHANT, Mode.SANDBOX, World.EUR, ACCOUNT, null, world.now, null));
        world.step(journal -> new Matcher(journal, Mode.SANDBOX, ACCOUNT, standing, Map.of(), Receivables.NONE)
                .post(topUp, Credit.UNPLACED, LedgerAccount.BANK));

        world.step(journal -> new Withdrawals(journal, Mode.SANDBOX, ACCOUNT).withdraw(7, topUp));

        assertThat(world.books.values()).containsOnly(0L);
    }

    @Test
    void anotherPayersCreditDoesNotMakeGoodTheLoss() {
        long credit = world.pay(Party.STRANGER, id, 1_300);
        world.complete(world.lastOutbound());
        world.withdraw(credit);

        world.pay(id, 1_300);

        assertThat(world.lastOutbound().route().destination()).isEqualTo(World.PAYER);
        assertThat(world.balance(LedgerAccount.OPERATOR_FUNDS, ACCOUNT)).isEqualTo(-250);
    }

    /** A withdrawal that threw would stop its account's feed for good. */
    @Property(seed = "20270105", tries = 300, shrinking = ShrinkingMode.OFF)
    void anyEntryCanBeWithdrawnAtAnyTimeAndImportedAgainLater(@ForAll long seed) {
        History history = new History(seed, OldRule.NONE);
        Random random = new Random(seed);

        for (int step = 0; step < 150; step++) {
            history.act();
            List<Long> places = List.copyOf(history.world.posted.keySet());
            if (!places.isEmpty() && random.nextInt(8) == 0) {
                BankEntry entry = history.world.withdraw(places.get(random.nextInt(places.size())));
                history.bank.unread.add(new OutsideBank.Line(null, entry, null));
                assertThat(Promise.brokenIn(history))
                        .as("after step %d", step)
                        .doesNotContainAnyElementsOf(ABOUT_THE_BOOKS);
            }
        }
        history.rest();

        assertThat(Promise.brokenIn(history)).doesNotContainAnyElementsOf(ABOUT_THE_BOOKS);
        List.copyOf(history.world.posted.keySet()).forEach(history.world::withdraw);
        assertThat(history.world.balance(LedgerAccount.BANK, ACCOUNT)).isZero();
        assertThat(history.world.suspense()).isEmpty();
    }
}
