package dev.girolane.money;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Currency;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransferSchemeTest {
    @ParameterizedTest
    @CsvSource({
        "EUR, DE89370400440532013000, NL91ABNA0417164300, SEPA",
        "EUR, DE89370400440532013000, CH9300762011623852957, SEPA",
        "EUR, GB29NWBK60161331926819, DE89370400440532013000, SEPA",
        "EUR, DE89370400440532013000, TR330006100519786457841326, OTHER",
        "EUR, TR330006100519786457841326, DE89370400440532013000, OTHER",
        "CHF, DE89370400440532013000, CH9300762011623852957, OTHER"
    })
    void sepaIsForEurosWithBothAccountsInItsArea(Currency currency, Iban from, Iban to, TransferScheme scheme) {
        assertThat(TransferScheme.of(currency, from, to)).isEqualTo(scheme);
    }
}
