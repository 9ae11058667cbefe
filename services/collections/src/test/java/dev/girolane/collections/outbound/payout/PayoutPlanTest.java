package dev.girolane.collections.outbound.payout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.collections.core.payout.PayoutPlan;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.util.Currency;
import java.util.List;
import org.junit.jupiter.api.Test;

class PayoutPlanTest {
    private static final CollectionAccountId OLD = new CollectionAccountId("old");
    private static final CollectionAccountId NEW = new CollectionAccountId("new");

    @Test
    void aPayoutLeavesFromTheAccountThatHoldsItsMoneyThoughAnotherHoldsMore() {
        assertThat(PayoutPlan.of(900L, euros(980), List.of(holding(OLD, 980, 980), holding(NEW, 0, 50_000))))
                .containsExactly(new PayoutPlan.Part(OLD, euros(900)));
    }

    @Test
    void moneyInTwoAccountsLeavesAsTwoPayoutsButIsNotSplitUnasked() {
        List<PayoutPlan.Holding> holdings = List.of(holding(OLD, 300, 300), holding(NEW, 700, 700));

        assertThat(PayoutPlan.of(null, euros(1_000), holdings))
                .containsExactly(new PayoutPlan.Part(NEW, euros(700)), new PayoutPlan.Part(OLD, euros(300)));
        assertThatThrownBy(() -> PayoutPlan.of(800L, euros(1_000), holdings))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.detail()).contains("700"));
    }

    @Test
    void moneyThatTheOperatorMovedLeavesFromWhereItIsNow() {
        assertThat(PayoutPlan.of(null, euros(1_000), List.of(holding(OLD, 900, 0), holding(NEW, 100, 1_000))))
                .containsExactly(new PayoutPlan.Part(NEW, euros(1_000)));
    }

    private static PayoutPlan.Holding holding(CollectionAccountId account, long own, long free) {
        return new PayoutPlan.Holding(account, euros(own), euros(free));
    }

    private static Money euros(long minorUnits) {
        return new Money(minorUnits, Currency.getInstance("EUR"));
    }
}
