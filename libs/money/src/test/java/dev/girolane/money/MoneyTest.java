package dev.girolane.money;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Currency;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoneyTest {
    private static final Currency EUR = Currency.getInstance("EUR");

    @ParameterizedTest
    @CsvSource({
        "19.99,EUR,1999",
        "0.07,EUR,7",
        "1.10,EUR,110",
        "100.500,EUR,10050",
        "1E+2,EUR,10000",
        "500,JPY,500",
        "1.234,KWD,1234"
    })
    void readsDecimalsExactly(BigDecimal amount, String currency, long minorUnits) {
        assertThat(Money.ofDecimal(amount, Codes.currency(currency)).minorUnits())
                .isEqualTo(minorUnits);
    }

    @ParameterizedTest
    @CsvSource({
        "10.005,at most 2 decimals",
        "1E+999999999,too large",
        "100E+2147483647,too large",
        "1E-999999999,at most 2 decimals"
    })
    void refusesWhatItWouldHaveToRound(BigDecimal amount, String cause) {
        assertThatThrownBy(() -> Money.ofDecimal(amount, EUR)).hasMessageContaining(cause);
    }

    @Test
    void neitherOverflowsNorMixesCurrencies() {
        assertThatThrownBy(() -> new Money(Long.MAX_VALUE, EUR).plus(new Money(1, EUR)))
                .isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> Money.zero(EUR).plus(Money.zero(Codes.currency("sek"))))
                .hasMessageContaining("EUR with SEK");
    }

    @Property(seed = "1")
    void survivesBeingWrittenAsADecimal(
            @ForAll @LongRange(min = -Money.MAX_PAYMENT_MINOR_UNITS, max = Money.MAX_PAYMENT_MINOR_UNITS)
                    long minorUnits) {
        Money money = new Money(minorUnits, EUR);

        assertThat(Money.ofDecimal(new BigDecimal(money.toDecimal().toPlainString()), EUR))
                .isEqualTo(money);
    }
}
