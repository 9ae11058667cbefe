package dev.girolane.ais.statement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.ais.format.StatementHandler.Balance;
import dev.girolane.money.Money;
import java.time.LocalDate;
import java.util.Currency;
import org.junit.jupiter.api.Test;

class HorizonTest {
    private static final LocalDate TODAY = LocalDate.of(2026, 3, 2);
    private static final Money AMOUNT = new Money(100, Currency.getInstance("EUR"));

    private final Horizon horizon = new Horizon(TODAY);

    @Test
    void anEntryMayBeBookedTwoWeeksAhead() {
        assertThat(horizon.allows(TODAY.plusDays(14))).isTrue();
        assertThatThrownBy(() -> horizon.check(TODAY.plusDays(15))).hasMessageContainingAll("2026-03-17", "future");
    }

    @Test
    void aBalanceForTheEndOfTheMonthCountsAsTodays() {
        assertThat(horizon.limit(new Balance(AMOUNT, TODAY.plusDays(29))).day()).isEqualTo(TODAY);
        assertThat(horizon.limit(new Balance(AMOUNT, TODAY.minusDays(1))).day()).isEqualTo(TODAY.minusDays(1));
        assertThatThrownBy(() -> horizon.limit(new Balance(AMOUNT, TODAY.plusDays(32))))
                .hasMessageContaining("future");
    }
}
