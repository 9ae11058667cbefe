package dev.girolane.portal.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Currency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberInputTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "45;EUR;4500",
                "45.5;EUR;4550",
                "19,99;EUR;1999",
                "1 250.00;SEK;125000",
                "500;JPY;500",
                "1.250;KWD;1250"
            })
    void anAmountIsReadExactly(String typed, String currency, long minorUnits) {
        assertThat(NumberInput.amount("amount", typed, Currency.getInstance(currency)))
                .isEqualTo(minorUnits);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,000", "1.000", "1,000.00", "0.001", "1e3", "", "ten", "99999999999999999999"})
    void whatCouldMeanTwoThingsIsRefused(String typed) {
        assertThatThrownBy(() -> NumberInput.amount("amount", typed, Currency.getInstance("EUR")))
                .isInstanceOf(Refused.class)
                .hasMessageStartingWith("amount must be a number such as 1250.00, with no more decimals than that");
    }

    @Test
    void aPercentageBecomesBasisPoints() {
        assertThat(NumberInput.percentage("fee", "0,35 %")).isEqualTo(35);
        assertThatThrownBy(() -> NumberInput.percentage("fee", "100.01")).hasMessage("fee must be from 0 to 100.");
    }

    @Test
    void aRefusalGivesItsAmountAsPeopleWriteIt() {
        assertThat(NumberInput.withAmountsAsTyped(
                        "amount must not be more than the 4500 that is left. name must have 140 letters.",
                        Currency.getInstance("EUR")))
                .isEqualTo("amount must not be more than the 45.00 EUR that is left. name must have 140 letters.");
    }
}
