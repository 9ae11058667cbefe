package dev.girolane.money;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CreditorIdTest {
    @ParameterizedTest
    @ValueSource(strings = {"DE98ZZZ09999999999", "de98 abc 0999 9999 999", "AT61ZZZ01234567890", "FR72ZZZ123456"})
    void theBusinessCodeIsLeftOutOfTheCheck(String typed) {
        assertThat(new CreditorId(typed).value())
                .isEqualTo(typed.replace(" ", "").toUpperCase(Locale.ROOT));
    }

    @ParameterizedTest
    @ValueSource(strings = {"DE97ZZZ09999999999", "DE98ZZZ09999999998", "DE89370400440532013000", "DE98ZZZ", ""})
    void aSlipOrAnIbanIsRefused(String typed) {
        assertThatThrownBy(() -> new CreditorId(typed)).hasMessageContaining("SEPA creditor id");
    }
}
