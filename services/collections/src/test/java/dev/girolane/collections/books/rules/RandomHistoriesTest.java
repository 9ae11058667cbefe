package dev.girolane.collections.books.rules;

import static dev.girolane.collections.books.rules.World.ACCOUNT;
import static dev.girolane.collections.books.rules.World.MERCHANT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.payment.rules.Funds;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.events.outbound.OutboundStatus;
import dev.girolane.events.outbound.RefundView;
import dev.girolane.events.payment.PaymentStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RandomHistoriesTest {
    @Property(seed = "20270104", tries = 3_000, shrinking = net.jqwik.api.ShrinkingMode.OFF)
    void theBooksAlwaysBalanceAndAtRestEqualTheBank(@ForAll long seed) {
        History history = new History(seed);
        World world = history.world;

        for (int step = 0; step < 80; step++) {
            history.act();
            assertThat(faults(world)).isEmpty();
        }
        history.rest();

        assertThat(faults(world)).isEmpty();
        assertThat(-world.balance(LedgerAccount.BANK, ACCOUNT)).isEqualTo(history.atBank);
        assertThat(world.balance(LedgerAccount.IN_FLIGHT, ACCOUNT)).isZero();
        assertThat(world.events.stream().filter("payment.settled"::equals).count())
                .isEqualTo(world.payments.values().stream()
                        .filter(Payment::hasSettled)
                        .count());
    }

    /** Each book must be just what the payments, refunds and entries that it stands for add up to. */
    private static List<String> faults(World world) {
        List<String> faults = new ArrayList<>();
        BiConsumer<String, Boolean> check = (name, holds) -> faults.addAll(holds ? List.of() : List.of(name));
        check.accept(
                "sum", world.books.values().stream().mapToLong(Long::longValue).sum() == 0);
        check.accept(
                "held",
                world.balance(LedgerAccount.HELD, MERCHANT)
                        == world.payments.values().stream()
                                .filter(payment -> !payment.hasSettled())
                                .mapToLong(payment -> payment.funds().credited().minorUnits())
                                .sum());
        check.accept(
                "in flight",
                world.balance(LedgerAccount.IN_FLIGHT, ACCOUNT)
                        == world.outbounds.values().stream()
                                .filter(outbound -> outbound.state().funded()
                                        && !outbound.state().debited())
                                .mapToLong(outbound -> outbound.order().amount().minorUnits())
                                .sum());
        check.accept(
                "suspense",
                world.balance(LedgerAccount.SUSPENSE, ACCOUNT)
                        == world.suspense.stream()
                                .mapToLong(open -> open.entry().amount().minorUnits())
                                .sum());
        check.accept("fees", world.fees() >= 0);
        for (Payment payment : world.payments.values()) {
            Funds funds = payment.funds();
            long amount = payment.terms().amount().minorUnits();
            long refunded = world.outbounds.values().stream()
                    .filter(refund -> payment.id().equals(refund.order().payment())
                            && refund.order().refundKind() == RefundView.Kind.REQUESTED)
                    .filter(refund -> Set.of(OutboundStatus.PENDING, OutboundStatus.SENT, OutboundStatus.COMPLETED)
                            .contains(refund.status()))
                    .mapToLong(refund -> refund.order().amount().minorUnits())
                    .sum();
            check.accept(
                    "owed",
                    funds.owed().minorUnits() >= 0
                            && world.balance(LedgerAccount.OWED_TO_PAYER, payment.id())
                                    == funds.owed().minorUnits());
            check.accept("refunded", refunded == funds.refunded().minorUnits() && refunded <= amount);
            check.accept(
                    "credited",
                    funds.credited().minorUnits() >= 0
                            && funds.credited().minorUnits() <= amount
                            && funds.credited().plus(funds.owed()).minorUnits()
                                    <= funds.received().minorUnits());
            check.accept(
                    "settled in full",
                    payment.status() != PaymentStatus.SETTLED
                            || funds.credited().minorUnits() == amount);
        }
        return faults;
    }
}
