package dev.girolane.collections.core.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.core.outbound.Approval;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.outbound.ApprovalReason;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.WaitingFor;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeveralPayersTest {
    private final World world = World.free();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStrangersCentGetsItNoMoreThanItsCent(boolean strangerFirst) {
        PaymentId id = world.create(90_000);
        List<Runnable> transfers = List.of(() -> world.pay(id, 90_000), () -> world.pay(Party.STRANGER, id, 1));
        transfers.get(strangerFirst ? 1 : 0).run();
        transfers.get(strangerFirst ? 0 : 1).run();
        assertThat(world.payment(id).progress().payer().name()).isEqualTo("BUYER");
        world.send(world.refund(id, null).id());

        assertThat(sent()).containsExactly("STRANGER 1", "BUYER 90000");
    }

    @Test
    void eachPayerOfACancelledPaymentGetsTheirOwnMoney() {
        PaymentId id = world.create(90_000);
        world.pay(id, 30_000);
        world.pay(Party.STRANGER, id, 1);
        world.pay(id, 20_000);
        world.step(journal -> Receipts.cancel(journal, id));

        assertThat(sent()).containsExactly("BUYER 50000", "STRANGER 1");
    }

    @Test
    void anExcessGoesToWhoeverOvershot() {
        PaymentId id = world.create(10_000);
        world.pay(id, 6_000);
        world.pay(Party.SECOND_BUYER, id, 7_000);

        assertThat(sent()).containsExactly("SECOND_BUYER 3000");
        assertThat(world.payment(id).progress().payer().name()).isEqualTo("BUYER");
    }

    @Test
    void aRefundOfMoreThanItsDestinationPaidWaitsForApproval() {
        Outbound refund = world.refund(sharedPayment(), null);

        assertThat(refund.route().destination()).isEqualTo(World.PAYER);
        assertThat(refund.waitingFor()).isEqualTo(WaitingFor.APPROVAL);
        assertThat(world.tryToSend(refund.id()).route().approval().needed())
                .containsExactly(ApprovalReason.OTHER_ACCOUNT);
        world.approve(refund.id());
        world.send(refund.id());
    }

    @Test
    void refundsFollowWhoeverHasMostLeft() {
        PaymentId id = sharedPayment();
        world.send(world.refund(id, 6_000L).id());
        assertThat(world.payment(id).progress().payer().name()).isEqualTo("SECOND_BUYER");
        world.send(world.refund(id, null).id());

        assertThat(sent()).containsExactly("BUYER 6000", "SECOND_BUYER 4000");
    }

    @Test
    void whatIsOwedToSeveralIsSentAgainToOneAtATime() {
        PaymentId id = world.create(90_000);
        world.pay(id, 500);
        world.pay(Party.SECOND_BUYER, id, 300);
        world.step(journal -> Receipts.cancel(journal, id));
        List.copyOf(world.outbounds.keySet())
                .forEach(refund -> world.step(journal -> OutboundRules.cancel(journal, refund)));
        world.refundOwed(id, null);
        world.refundOwed(id, null);

        assertThat(sent()).containsExactly("BUYER 500", "SECOND_BUYER 300");
    }

    @ParameterizedTest
    @CsvSource({"false, SENT", "true, PENDING"})
    void whereTheStatementNamesNoAccountTheMerchantSaysWhereButNotItsReseller(
            boolean byReseller, OutboundStatus status) {
        PaymentId id = world.create(500);
        world.post(new BankEntry(World.DAY, World.euros(500), null, null, world.reference(id), null, null));
        Outbound refund = world.refund(id, null);
        assertThat(refund.waitingFor()).isEqualTo(WaitingFor.DESTINATION);
        world.step(journal -> WaitingRefunds.direct(
                journal,
                refund.id(),
                new OutboundState.Route(Party.RESELLER.account(), null, null, null, Approval.NONE, byReseller)));

        assertThat(world.tryToSend(refund.id()).status()).isEqualTo(status);
    }

    private PaymentId sharedPayment() {
        PaymentId id = world.create(10_000);
        world.pay(id, 6_000);
        world.pay(Party.SECOND_BUYER, id, 4_000);
        return id;
    }

    private List<String> sent() {
        return world.outbounds.values().stream()
                .filter(refund -> refund.status() != OutboundStatus.CANCELLED)
                .map(refund -> refund.route().destination().name() + " "
                        + refund.outlay().minorUnits())
                .toList();
    }
}
