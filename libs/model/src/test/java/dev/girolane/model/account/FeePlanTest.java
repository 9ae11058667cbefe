package dev.girolane.model.account;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Currency;
import java.util.List;
import org.junit.jupiter.api.Test;

class FeePlanTest {
    private static final Currency EUR = Currency.getInstance("EUR");
    private static final Currency SEK = Currency.getInstance("SEK");
    private static final FeePlan.Rate EUROS = new FeePlan.Rate(EUR, 20, 0, 0, 0);
    private static final FeePlan.Rate OTHERS = new FeePlan.Rate(null, 0, 100, 0, 0);

    @Test
    void aCurrencysOwnRateComesBeforeTheGeneralOne() {
        FeePlan plan = new FeePlan(List.of(OTHERS, EUROS));

        assertThat(List.of(plan.rateFor(EUR), plan.rateFor(SEK))).containsExactly(EUROS, OTHERS);
    }

    @Test
    void aCurrencyWithNoRateIsFree() {
        assertThat(new FeePlan(List.of(EUROS)).rateFor(SEK)).isEqualTo(new FeePlan.Rate(null, 0, 0, 0, 0));
    }
}
