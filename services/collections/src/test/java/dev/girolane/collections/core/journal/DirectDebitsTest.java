package dev.girolane.collections.core.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.payment.DebitRules;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.DebitMarksBuilder;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class DirectDebitsTest {
    private static final Party PAYER = Party.BUYER;

    private final World world = new World(1, new FeePlan.Rate(null, 30, 0, 0, 0));
    private final CustomerId member = world.directory.add("M-1", "Buyer");
    private final PaymentId bill = world.debited(member, "MANDATE-1", 5_000);

    @Test
    void onTheOperatorsAccountNobodyCanSpendADebitUntilItsReturnPeriodHasPassed() {
        world.post(file().credit(PAYER));

        assertThat(status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(List.of(held(), world.available(World.MERCHANT), world.available(World.RESELLER)))
                .containsExactly(5_000L, 0L, 0L);

        releaseOn("2027-03-01");
        assertThat(held()).isEqualTo(5_000);
        releaseOn("2027-03-02");
        assertThat(List.of(held(), world.available(World.MERCHANT), world.available(World.RESELLER)))
                .containsExactly(0L, 4_870L, 100L);
    }

    @Test
    void aReturnReversesItAndItsChargeFallsOnTheMerchantUntilThatIsWithdrawn() {
        DebitFile file = file();
        world.post(file.credit(PAYER));
        long returned = world.post(file.returned(PAYER, "AC04", 300));

        assertThat(status()).isEqualTo(PaymentStatus.REVERSED);
        assertThat(world.payment(bill).debits())
                .extracting(Debit::status, Debit::reasonCode)
                .containsExactly(tuple(DebitStatus.RETURNED, "AC04"));
        assertThat(List.of(held(), world.available(World.MERCHANT), world.available(World.RESELLER)))
                .containsExactly(0L, -330L, 0L);

        world.withdraw(returned);
        assertThat(status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(statuses()).containsExactly(DebitStatus.COLLECTED);
        assertThat(List.of(held(), world.available(World.MERCHANT))).containsExactly(5_000L, 0L);
    }

    @Test
    void aCentThatIsTakenAwayWhileTheDebitIsAtTheBankFreesNothing() {
        long cent = world.pay(bill, 1);
        DebitFile file = file();
        assertThatThrownBy(() -> world.refund(bill, 1L)).hasMessage("debit_submitted");
        world.withdraw(cent);
        world.post(file.credit(PAYER));

        assertThatThrownBy(() -> world.refund(bill, null)).hasMessage("debit_held");
        assertThatThrownBy(() -> world.step(journal -> Receipts.cancel(journal, bill)))
                .hasMessage("debit_held");
        world.accept(bill);
        assertThat(List.of(held(), world.available(World.MERCHANT))).containsExactly(4_999L, 0L);
        releaseOn("2027-03-02");
        assertThat(held()).isZero();
    }

    @Test
    void aCentThatIsTakenBackAfterwardsFreesNothing() {
        world.pay(bill, 1);
        world.post(file().credit(PAYER));
        world.post(new BankEntry(
                World.DAY,
                World.euros(-1),
                null,
                null,
                world.reference(bill),
                PAYER.name(),
                PAYER.account().iban().value(),
                BankEntry.Kind.REVERSAL,
                List.of()));

        assertThat(status()).isEqualTo(PaymentStatus.REVERSED);
        assertThat(List.of(held(), world.available(World.MERCHANT))).containsExactly(4_999L, 0L);
    }

    @Test
    void aTextThatQuotesTheDebitsIdNeitherCollectsItEarlyNorReturnsIt() {
        DebitFile file = DebitFile.of(world, bill, World.DAY.plusDays(1)).orElseThrow();
        world.post(World.entry(5_000, file.endToEndId()));
        assertThat(statuses()).containsExactly(DebitStatus.SUBMITTED);

        world.post(file.credit(PAYER)
                .with(DebitMarksBuilder.debitMarks()
                        .mandateReference("MANDATE-1")
                        .build()));
        world.post(World.entry(-5_100, "Refund of " + file.endToEndId()));
        world.post(World.entry(-5_000, "Refund of " + file.endToEndId()));
        assertThat(statuses()).containsExactly(DebitStatus.COLLECTED);
    }

    @Test
    void aReturnThatIsWithdrawnAfterItsBillWasPaidSendsNothingAndCanComeAgain() {
        DebitFile file = file();
        world.post(file.credit(PAYER));
        long returned = world.post(file.returned(PAYER, "MD06", 0));
        world.pay(bill, 5_000);

        BankEntry again = world.withdraw(returned);
        assertThat(world.outbounds).isEmpty();
        world.post(again);
        assertThat(world.suspense()).isEmpty();
        assertThat(status()).isEqualTo(PaymentStatus.SETTLED);
    }

    @Test
    void aRejectThatWasEnteredByMistakeGivesWayToTheStatement() {
        DebitFile file = file();
        world.step(journal ->
                journal.announce(bill, payment -> DebitRules.rejectByHand(payment, file.batch(), "AM04", world.now)));
        world.post(file.credit(PAYER));

        assertThat(statuses()).containsExactly(DebitStatus.COLLECTED, DebitStatus.WITHDRAWN);
        assertThat(held()).isEqualTo(5_000);
    }

    @Test
    void aDebitThatIsCalledOffAtTheBankHasNoSuccessor() {
        DebitFile file = file();
        world.step(journal -> journal.announce(bill, DebitRules::callOff));
        file.cancel();

        assertThat(statuses()).containsExactly(DebitStatus.WITHDRAWN);
    }

    @Test
    void aDebitThatIsCalledOffStaysSoWhenALaterCreditIsWithdrawn() {
        world.pay(bill, 1_000);
        world.step(journal -> journal.announce(bill, DebitRules::callOff));
        world.withdraw(world.pay(bill, 4_000));

        assertThat(statuses()).containsExactly(DebitStatus.WITHDRAWN);
    }

    @Test
    void aBillThatIsCalledOffIsNotDebitedWhateverItsStatus() {
        PaymentId partlyPaid = world.debited(member, "MANDATE-1", 900);
        world.pay(partlyPaid, 400);
        file().reject("FF01");
        world.step(journal -> List.of(bill, partlyPaid).forEach(id -> journal.announce(id, DebitRules::callOff)));

        assertThat(status()).isEqualTo(PaymentStatus.CANCELLED);
        assertThat(DebitFile.of(world, bill, World.DAY)).isEmpty();
        assertThat(DebitFile.of(world, partlyPaid, World.DAY)).isEmpty();
    }

    @Test
    void aLackOfFundsIsTriedAgainAsOftenAsTheMerchantSaysAndTheFeeIsTakenOnce() {
        DebitFile first = file();
        world.post(first.credit(PAYER));
        world.post(first.returned(PAYER, "AM04", 0));
        assertThat(world.payment(bill).debits().get(1).day()).isEqualTo(World.DAY.plusDays(2));

        file().reject("AM04");
        assertThat(statuses()).containsExactly(DebitStatus.RETURNED, DebitStatus.REJECTED);
        assertThat(world.payment(bill).methods()).contains(PaymentMethod.BANK_TRANSFER);

        world.pay(bill, 5_000);
        assertThat(status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(List.of(world.fees(), world.available(World.MERCHANT))).containsExactly(30L, 4_870L);
    }

    @Test
    void aPaymentThatIsPaidAnotherWayIsNotCollectedAndOneThatIsPaidInPartOnlyForTheRest() {
        world.pay(bill, 5_000);
        PaymentId other = world.debited(member, "MANDATE-1", 900);
        world.pay(other, 400);

        assertThat(DebitFile.of(world, bill, World.DAY)).isEmpty();
        assertThat(statuses()).containsExactly(DebitStatus.WITHDRAWN);
        DebitFile rest = DebitFile.of(world, other, World.DAY).orElseThrow();
        assertThat(rest.amount()).isEqualTo(500);

        world.post(rest.credit(PAYER));
        world.post(rest.returned(PAYER, "MD06", 0));
        assertThat(world.payment(other).status()).isEqualTo(PaymentStatus.PARTIALLY_PAID);
        assertThat(held()).isEqualTo(400);
    }

    @Test
    void aTransferThatCrossesTheDebitIsTheCustomersCreditAndPaysIfTheDebitFails() {
        DebitFile file = file();
        world.pay(bill, 5_000);
        assertThat(world.creditOf(member)).isEqualTo(5_000);
        assertThatThrownBy(() -> world.step(journal -> Receipts.cancel(journal, bill)))
                .isInstanceOfSatisfying(
                        Problem.class,
                        refusal -> assertThat(refusal.detail())
                                .contains(file.batch().value()));

        world.post(file.credit(PAYER));
        world.post(file.returned(PAYER, "AM04", 0));
        world.useCredit();

        assertThat(status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(statuses()).containsExactly(DebitStatus.RETURNED, DebitStatus.WITHDRAWN);
        assertThat(world.outbounds).isEmpty();
    }

    @Test
    void aReturnThatIsReadBeforeItsCreditEndsTheSameWay() {
        DebitFile file = file();
        world.post(file.returnedUnderItsMandate(PAYER, World.DAY, "AC06", 300));
        world.post(file.credit(PAYER));

        assertThat(status()).isEqualTo(PaymentStatus.REVERSED);
        assertThat(world.payment(bill).debits().get(0).reasonCode()).isEqualTo("AC06");
        assertThat(world.suspense()).isEmpty();
        assertThat(world.available(World.MERCHANT)).isEqualTo(-330);
    }

    @Test
    void amongAMandatesLikeDebitsOnlyOneThatCanStillComeBackIsMeant() {
        DebitFile january = file();
        world.post(january.credit(PAYER));
        PaymentId next = world.debited(member, "MANDATE-1", 5_000);
        LocalDate february = World.DAY.plusMonths(1);
        world.post(DebitFile.of(world, next, february).orElseThrow().credit(PAYER));

        world.post(january.returnedUnderItsMandate(PAYER, february.plusDays(1), "MD06", 0));
        assertThat(world.suspense()).as("a refund could be of either").hasSize(1);
        world.post(january.returnedUnderItsMandate(PAYER, february.plusDays(1), "AM04", 0));

        assertThat(List.of(status(), world.payment(next).status()))
                .containsExactly(PaymentStatus.SETTLED, PaymentStatus.REVERSED);
    }

    @Test
    void aRejectThatTheBankCreditsAndThenDebitsSettlesNothing() {
        DebitFile file = file();
        file.reject("AC01");
        world.post(file.credit(PAYER));
        assertThat(world.creditOf(member)).isZero();
        world.post(file.returned(PAYER, "AC01", 100));

        assertThat(status()).isEqualTo(PaymentStatus.FAILED);
        assertThat(world.suspense()).isEmpty();
        assertThat(world.available(World.MERCHANT)).isEqualTo(-100);
    }

    @Test
    void aCancelledFileThatWentToTheBankAllTheSameIsNotCollectedASecondTime() {
        DebitFile file = file();
        file.cancel();
        world.post(file.credit(PAYER));

        assertThat(status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(statuses()).containsExactly(DebitStatus.COLLECTED, DebitStatus.WITHDRAWN);
    }

    @Test
    void aWithdrawnCreditPutsTheDebitBackAtTheBank() {
        DebitFile file = file();
        world.withdraw(world.post(file.credit(PAYER)));
        assertThat(status()).isEqualTo(PaymentStatus.PROCESSING);
        assertThat(List.of(held(), world.fees())).containsOnly(0L);

        world.post(file.credit(PAYER));
        assertThat(statuses()).containsExactly(DebitStatus.COLLECTED);
        assertThat(held()).isEqualTo(5_000);
    }

    @Test
    void aPayerWhoQuotesTheDebitOnALargerTransferAndRecallsItCostsTheMerchantNothing() {
        DebitFile file = file();
        world.post(file.credit(PAYER));
        world.post(PAYER.entry(7_000, file.endToEndId()));
        world.post(PAYER.marked(-7_000, file.endToEndId()));

        assertThat(status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(List.of(world.creditOf(member), world.available(World.MERCHANT)))
                .containsOnly(0L);
    }

    @Test
    void aDebitThatComesBackAfterItsRefundIsNotAskedForAgain() {
        world.pay(world.create(9_000), 9_000);
        DebitFile file = file();
        world.post(file.credit(PAYER));
        world.complete(world.refund(bill, null));
        world.post(file.returned(PAYER, "AM04", 0));

        assertThat(statuses()).containsExactly(DebitStatus.RETURNED);
        assertThat(world.payment(bill).isOwedAgain()).isFalse();
        assertThat(world.available(World.MERCHANT)).isEqualTo(9_000 - 5_000 - 2 * 30);
    }

    @Test
    void onAnOwnAccountNothingIsHeldAndAnotherCreditorsDebitIsTheOwnersBusiness() {
        World own = World.own(1, new FeePlan.Rate(null, 0, 0, 0, 0));
        PaymentId id = own.debited(own.directory.add("M-1", "Buyer"), "MANDATE-1", 5_000);
        own.post(DebitFile.of(own, id, World.DAY).orElseThrow().credit(PAYER));
        own.post(Party.STRANGER
                .entry(-5_000, "Strom")
                .with(DebitMarksBuilder.debitMarks()
                        .mandateReference("MANDATE-1")
                        .build()));

        assertThat(own.payment(id).status()).isEqualTo(PaymentStatus.SETTLED);
        assertThat(own.payment(id).isOnHold()).isFalse();
        assertThat(own.suspense()).isEmpty();
    }

    private DebitFile file() {
        return DebitFile.of(world, bill, World.DAY).orElseThrow();
    }

    private void releaseOn(String day) {
        world.now = Instant.parse(day + "T09:00:00Z");
        world.step(journal -> DirectDebits.releaseIfDue(journal, bill));
    }

    private PaymentStatus status() {
        return world.payment(bill).status();
    }

    private List<DebitStatus> statuses() {
        return world.payment(bill).debits().stream().map(Debit::status).toList();
    }

    private long held() {
        return world.balance(LedgerAccount.HELD, World.MERCHANT);
    }
}
