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
                .isInstanceOfSatisfying(
                        Refused.class,
                        refusal -> assertThat(refusal.flaws())
                                .extracting(Flaw::kind)
                                .containsExactly(Flaw.Kind.NOT_AN_AMOUNT));
    }

    @Test
    void aPercentageBecomesBasisPoints() {
        assertThat(NumberInput.percentage("fee", "0,35 %")).isEqualTo(35);
        assertThatThrownBy(() -> NumberInput.percentage("fee", "100.01"))
                .isInstanceOfSatisfying(
                        Refused.class,
                        refusal -> assertThat(refusal.flaws())
                                .extracting(Flaw::kind)
                                .containsExactly(Flaw.Kind.NOT_A_PERCENTAGE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2027-02-30", "31.01.2027", "+999999999-12-31", "0001-01-01"})
    void aDayThatNoListCouldHaveIsRefused(String typed) {
        assertThatThrownBy(() -> NumberInput.dayAfter("to", typed)).isInstanceOf(Refused.class);
    }
}
