package dev.girolane.pis.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.bank.berlin.Wire;
import dev.girolane.money.Money;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** For {@code deploy/fuzz/run}: any text is exactly its amount, or is refused with a reason. */
public final class AmountFuzzer {
    private static final List<Currency> CURRENCIES =
            Stream.of("JPY", "EUR", "KWD").map(Currency::getInstance).toList();

    private AmountFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        for (Currency currency : CURRENCIES) {
            exact(text, () -> Wire.Amount.payable("amount", text, currency));
            exact(text, () -> Money.ofDecimal(new BigDecimal(text), currency));
        }
    }

    private static void exact(String text, Supplier<Money> parser) {
        try {
            assertThat(parser.get().toDecimal()).isEqualByComparingTo(new BigDecimal(text.strip()));
        } catch (NumberFormatException notANumber) {
            assertThatThrownBy(() -> new BigDecimal(text)).isInstanceOf(NumberFormatException.class);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).hasMessageContaining(" ");
        }
    }
}
