package dev.girolane.collections.core.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.OutboundStatus;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomHistoriesTest {
    private static final int STEPS = 150;

    @Property(seed = "20270104", tries = 400, shrinking = ShrinkingMode.OFF)
    void everyPromiseHoldsAfterEveryStep(@ForAll long seed) {
        History history = new History(seed, OldRule.NONE);
        World world = history.world;
        for (int step = 0; step < STEPS; step++) {
            history.act();
            assertThat(Promise.brokenIn(history)).as("after step %d", step).isEmpty();
        }
        history.rest();

        assertThat(Promise.brokenIn(history)).isEmpty();
        assertThat(-world.balance(LedgerAccount.BANK, World.ACCOUNT)).isEqualTo(history.bank.balance);
        assertThat(world.outbounds.values())
                .as("whatever has not ended says what it waits for")
                .allMatch(outbound -> outbound.status() != OutboundStatus.SENT
                        && (outbound.status() != OutboundStatus.PENDING || outbound.waitingFor() != null));
    }

    @Property(seed = "20270106", tries = 100, shrinking = ShrinkingMode.OFF)
    void customersKeepEveryPromiseAndAMerchantWhoForgesItsOwnStatementGainsNothing(@ForAll long seed) {
        History history = new History(seed, OldRule.NONE);
        Forger forger = new Forger(seed, history.world);
        for (int step = 0; step < STEPS; step++) {
            if (step % 10 == 0) {
                history.billACustomer();
            }
            history.act();
            forger.act();
            assertThat(Promise.brokenIn(history)).as("after step %d", step).isEmpty();
            forger.assertHarmless();
        }
    }

    @Property(seed = "20270107", tries = 200, shrinking = ShrinkingMode.OFF)
    void directDebitsKeepEveryPromise(@ForAll long seed) {
        History history = new History(seed, OldRule.NONE);
        DebitedCustomer customer = new DebitedCustomer(seed, history);

        for (int step = 0; step < STEPS; step++) {
            history.act();
            customer.act();
            assertThat(Promise.brokenIn(history)).as("after step %d", step).isEmpty();
            customer.assertSound();
        }
        history.rest();

        assertThat(Promise.brokenIn(history)).isEmpty();
        assertThat(-history.world.balance(LedgerAccount.BANK, World.ACCOUNT)).isEqualTo(history.bank.balance);
    }

    @ParameterizedTest
    @CsvSource({
        "TEXT_MAKES_AN_ENTRY, THE_BOOKS_EQUAL_THE_BANK",
        "REFUND_TO_LAST_PAYER, NOBODY_OUTSIDE_GAINS",
        "NO_LIMIT_ON_RETURNS, NOBODY_OUTSIDE_GAINS",
        "REVERSAL_NEEDS_A_PAYMENT, NOBODY_OUTSIDE_GAINS",
        "RESELLER_KEEPS_ITS_FEE, NOBODY_INSIDE_TAKES",
        "MERCHANT_BEARS_A_RECALLED_EXCESS, NOBODY_INSIDE_TAKES",
        "REFERENCE_MAKES_A_RETURN, TEXT_IS_ONLY_A_HINT",
        "REFERENCE_STOPS_SENDING, TEXT_IS_ONLY_A_HINT"
    })
    void anOldRuleBreaksItsPromise(OldRule old, Promise promise) {
        assertThat(LongStream.range(0, 2_000).anyMatch(seed -> breaks(new History(seed, old), promise)))
                .isTrue();
    }

    private static boolean breaks(History history, Promise promise) {
        return IntStream.range(0, STEPS).anyMatch(step -> {
            history.act();
            return Promise.brokenIn(history).contains(promise);
        });
    }
}
