package dev.girolane.collections.core.journal;

import static dev.girolane.model.feed.BankEntry.Kind.REVERSAL;
import static dev.girolane.model.feed.BankEntry.Kind.TRANSFER;
import static dev.girolane.model.outbound.OutboundStatus.COMPLETED;
import static dev.girolane.model.outbound.OutboundStatus.FAILED;
import static dev.girolane.model.outbound.OutboundStatus.RETURNED;
import static dev.girolane.model.outbound.OutboundStatus.SENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.web.problem.Problem;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A merchant with 10.00 has a batch of 6.00 at the bank: refunds of 1.00 and 2.00, and a payout of 3.00. */
class BatchEntriesTest {
    private final World world = World.free();
    private List<OutboundId> items;
    private BatchId batch;

    @BeforeEach
    void sendABatch() {
        PaymentId payment = world.create(1_000);
        world.pay(payment, 1_000);
        items = List.of(
                world.refund(payment, 100L).id(),
                world.refund(payment, 200L).id(),
                world.payOut(300L).id());
        items.forEach(world::send);
        batch = world.batch(items);
    }

    @AfterEach
    void theBooksAreTheSumsOfTheirObjects() {
        assertThat(balance(LedgerAccount.SUSPENSE))
                .isEqualTo(world.suspense().stream()
                        .mapToLong(entry -> entry.open().minorUnits())
                        .sum());
        assertThat(balance(LedgerAccount.IN_FLIGHT))
                .isEqualTo(world.outbounds.values().stream()
                        .filter(item -> item.state().funded() && !item.state().debited())
                        .mapToLong(item -> item.terms().amount().minorUnits())
                        .sum());
    }

    @Test
    void oneDebitWithTheBatchsIdCompletesEveryItem() {
        book(-600);

        assertThat(statuses()).containsOnly(COMPLETED);
        assertThat(world.suspense()).isEmpty();
        assertThat(balance(LedgerAccount.OPERATOR_FUNDS)).isZero();
    }

    @Test
    void theIdIsFoundWhenItIsWrappedAndBesideTheFirstItemsReference() {
        String id = batch.value().replace('_', '-');
        world.post(Party.BUYER.entry(-600, reference(0) + " " + id.substring(0, 22) + "\n" + id.substring(22)));

        assertThat(statuses()).containsOnly(COMPLETED);
    }

    @ParameterizedTest
    @CsvSource({"601, true", "599, true", "300, true", "100, true", "99, false"})
    void anyOtherAmountCompletesNothingAndStopsSendingUnlessItIsLessThanEveryItem(long amount, boolean stops) {
        book(-amount);

        assertThat(statuses()).containsOnly(SENT);
        assertThat(world.suspense()).extracting(Unmatched::alarming).containsExactly(stops);
    }

    @Test
    void theDebitOfABatchThatTheBooksDoNotKnowStopsSending() {
        world.post(World.ofBatch(-600, BatchId.next(world.now), TRANSFER));

        assertThat(statuses()).containsOnly(SENT);
        assertThat(world.suspense()).extracting(Unmatched::alarming).containsExactly(true);
    }

    @Test
    void anItemsRepeatedDebitIsNotTakenForTheRestOfTheBatch() {
        BankEntry single = new BankEntry(World.DAY, World.euros(-300), reference(2), null, batch.value(), null, null);
        world.post(single);
        world.post(single);

        assertThat(statuses()).containsExactly(SENT, SENT, COMPLETED);
        assertThat(world.suspense()).extracting(Unmatched::alarming).containsExactly(true);
    }

    @Test
    void aRecalledCreditThatQuotesTheIdNeitherCompletesTheBatchNorStopsSending() {
        world.post(Party.STRANGER.entry(600, batch.value()));
        world.post(Party.STRANGER.entry(-600, batch.value()));
        world.post(Party.STRANGER.entry(-600, batch.value()));
        world.post(World.ofBatch(-600, batch, REVERSAL));

        assertThat(statuses()).containsOnly(SENT);
        assertThat(world.suspense()).noneMatch(Unmatched::alarming);
    }

    @Test
    void theOperatorAssignsADebitThatNamesNothingAndCanUndoThat() {
        world.post(new BankEntry(World.DAY, World.euros(-600), null, null, "3 transfers", null, null));
        Unmatched debit = lastOpen();

        world.assign(debit, Assignment.to(batch, world.now));
        assertThat(statuses()).containsOnly(COMPLETED);

        world.unassign(debit);
        assertThat(statuses()).containsOnly(SENT);
        assertThat(lastOpen().open()).isEqualTo(World.euros(-600));
    }

    @Test
    void undoingLeavesAnItemThatHadADebitOfItsOwn() {
        world.post(Party.BUYER.entry(-100, reference(0)));
        book(-500);
        assertThat(statuses()).containsOnly(COMPLETED);

        world.unassign(List.copyOf(world.entries.values()).get(0));
        assertThat(statuses()).containsExactly(COMPLETED, SENT, SENT);
    }

    @Test
    void aBatchsDebitIsNotAssignedToOneItemAtTheOperatorsCostUnasked() {
        world.post(new BankEntry(World.DAY, World.euros(-600), null, null, "3 transfers", null, null));

        assertRefused("amount_differs", lastOpen(), Assignment.to(items.get(0), world.now));
        assertThat(balance(LedgerAccount.OPERATOR_FUNDS)).isZero();
    }

    @Test
    void anItemsDebitMayIncludeAChargeThatTheOperatorNames() {
        world.post(Party.BUYER.entry(-115, reference(0)));
        world.assign(
                lastOpen(),
                Assignment.at(world.now)
                        .outboundId(items.get(0))
                        .difference(15L)
                        .build());

        assertThat(statuses()).containsExactly(COMPLETED, SENT, SENT);
        assertThat(balance(LedgerAccount.OPERATOR_FUNDS)).isEqualTo(-15);
    }

    @Test
    void operatorFundsBearOnlyTheVeryDifferenceThatIsNamed() {
        book(-625);
        Unmatched debit = lastOpen();
        assertRefused("amount_differs", debit, Assignment.to(batch, world.now));
        assertRefused("amount_differs", debit, withDifference(24));

        world.assign(debit, withDifference(25));
        assertThat(statuses()).containsOnly(COMPLETED);
        assertThat(balance(LedgerAccount.OPERATOR_FUNDS)).isEqualTo(-25);

        world.unassign(debit);
        assertThat(balance(LedgerAccount.OPERATOR_FUNDS)).isZero();
    }

    @Test
    void aRejectedItemIsLeftOutOfTheSum() {
        reject(1);
        book(-400);

        assertThat(statuses()).containsExactly(COMPLETED, FAILED, COMPLETED);
    }

    @Test
    void aDebitThatComesBeforeTheRejectionWaitsForIt() {
        book(-400);
        assertRefused("not_assignable", lastOpen(), withDifference(-200));

        reject(1);
        world.assign(lastOpen(), Assignment.to(batch, world.now));
        assertThat(statuses()).containsExactly(COMPLETED, FAILED, COMPLETED);
    }

    @Test
    void aBankThatDebitsARejectedItemAndCreditsItAgainCostsNobodyAnything() {
        reject(1);
        book(-600);
        assertThat(lastOpen().alarming()).isTrue();
        world.assign(lastOpen(), withDifference(200));
        world.post(Party.BUYER.marked(200, reference(1)));
        world.assign(
                lastOpen(),
                Assignment.at(world.now)
                        .ledgerAccount(LedgerAccount.OPERATOR_FUNDS)
                        .build());

        assertThat(statuses()).containsExactly(COMPLETED, FAILED, COMPLETED);
        assertThat(balance(LedgerAccount.OPERATOR_FUNDS)).isZero();
        assertThat(world.available(World.MERCHANT)).isEqualTo(600);
    }

    @Test
    void aRejectionAfterTheDebitFreesNothingUntilTheMoneyIsBack() {
        book(-600);
        reject(1);
        assertThat(world.available(World.MERCHANT)).isEqualTo(400);

        world.post(Party.BUYER.marked(200, reference(1)));
        assertThat(statuses()).containsExactly(COMPLETED, RETURNED, COMPLETED);
        assertThat(world.available(World.MERCHANT)).isEqualTo(600);
    }

    @Test
    void anItemWhoseReturnIsReadFirstStillCountsInTheDebit() {
        world.post(Party.BUYER.marked(200, reference(1)));
        book(-600);

        assertThat(statuses()).containsExactly(COMPLETED, RETURNED, COMPLETED);
        assertThat(world.suspense()).isEmpty();
    }

    @Test
    void aSecondDebitStopsSendingAndItsReversalReturnsNothing() {
        book(-600);
        book(-600);
        Unmatched second = lastOpen();
        assertThat(second.alarming()).isTrue();
        assertRefused("not_assignable", second, Assignment.to(batch, world.now));

        world.post(World.ofBatch(600, batch, REVERSAL));
        Unmatched reversal = lastOpen();
        assertRefused("may_be_reversed", reversal, Assignment.to(batch, world.now));

        world.assign(second, Assignment.to(reversal.credit(), world.now));
        assertThat(statuses()).containsOnly(COMPLETED);
        assertThat(world.suspense()).isEmpty();
        assertThat(world.available(World.MERCHANT)).isEqualTo(400);
    }

    @Test
    void aReversalReturnsEveryItemOnceTheOperatorSaysSoAndThatCanBeUndone() {
        book(-600);
        world.post(World.ofBatch(600, batch, REVERSAL));
        Unmatched reversal = lastOpen();
        assertThat(statuses()).containsOnly(COMPLETED);

        world.assign(reversal, Assignment.to(batch, world.now));
        assertThat(statuses()).containsOnly(RETURNED);
        assertThat(world.available(World.MERCHANT)).isEqualTo(1_000);

        world.unassign(reversal);
        assertThat(statuses()).containsOnly(COMPLETED);
        assertThat(world.available(World.MERCHANT)).isEqualTo(400);
    }

    @Test
    void aCreditForLessReturnsNoBatch() {
        book(-600);
        world.post(World.ofBatch(200, batch, REVERSAL));

        assertRefused("not_assignable", lastOpen(), Assignment.to(batch, world.now));
    }

    private void book(long amount) {
        world.post(World.ofBatch(amount, batch, TRANSFER));
    }

    private void reject(int item) {
        world.step(journal -> OutboundRules.end(journal, items.get(item), FailureReason.DECLINED));
    }

    private Assignment withDifference(long difference) {
        return Assignment.at(world.now).batchId(batch).difference(difference).build();
    }

    private void assertRefused(String code, Unmatched entry, Assignment assignment) {
        assertThatThrownBy(() -> world.assign(entry, assignment))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.code()).isEqualTo(code));
    }

    private String reference(int item) {
        return world.outbounds.get(items.get(item)).terms().reference().value();
    }

    private List<OutboundStatus> statuses() {
        return items.stream().map(id -> world.outbounds.get(id).status()).toList();
    }

    private Unmatched lastOpen() {
        return world.suspense().get(world.suspense().size() - 1);
    }

    private long balance(LedgerAccount account) {
        return world.balance(account, World.ACCOUNT);
    }
}
