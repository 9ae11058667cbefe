package dev.girolane.money;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Currency;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequiredDetailsTest {
    private static final Map<String, String> ACCOUNTS = Map.of(
            "DE",
            "DE89370400440532013000",
            "NL",
            "NL91ABNA0417164300",
            "CH",
            "CH9300762011623852957",
            "LI",
            "LI21088100002324013AA",
            "GB",
            "GB29NWBK60161331926819",
            "TR",
            "TR330006100519786457841326");

    @ParameterizedTest
    @CsvSource(useHeadersInDisplayName = true, textBlock = """
        currency, from, to, senderAddress, senderBic, receiverAddress, receiverBic, ibanOnly
        EUR, DE, NL, false, false, false, false, true
        EUR, DE, LI, false, false, false, false, true
        EUR, DE, CH, true,  false, false, false, false
        EUR, GB, DE, true,  true,  false, false, false
        EUR, CH, DE, true,  true,  true,  false, false
        EUR, DE, TR, true,  false, true,  true,  false
        PLN, DE, NL, false, false, false, false, false
        CHF, DE, DE, false, false, false, false, false
        CHF, CH, CH, false, true,  true,  false, false
        CHF, CH, LI, false, true,  true,  false, false
        GBP, GB, GB, false, false, false, false, false
        GBP, DE, GB, true,  false, true,  true,  false
        """)
    void whatABankRequiresFollowsFromTheCurrencyAndBothCountries(
            String currency,
            String from,
            String to,
            boolean senderAddress,
            boolean senderBic,
            boolean receiverAddress,
            boolean receiverBic,
            boolean ibanOnly) {
        assertThat(RequiredDetails.of(
                        Currency.getInstance(currency), new Iban(ACCOUNTS.get(from)), new Iban(ACCOUNTS.get(to))))
                .isEqualTo(new RequiredDetails(senderAddress, senderBic, receiverAddress, receiverBic, ibanOnly));
    }
}
