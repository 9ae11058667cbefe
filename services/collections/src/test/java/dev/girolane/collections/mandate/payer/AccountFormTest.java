package dev.girolane.collections.mandate.payer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.money.Iban;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccountFormTest {
    private static final Iban CREDITOR = new Iban("AT611904300234573201");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "iban|de89 3704 0044 0532 0130 00|''",
                "iban|''|iban",
                "iban|TR330006100519786457841326|iban",
                "iban|AT611904300234573201|iban",
                "iban|CH9300762011623852957|bic country street town",
                "holder|🙂|holder",
                "email|nobody|email",
                "town|Bonn|country street",
                "bic|1|bic",
                "agreed|other terms|agreed"
            })
    void eachWrongFieldIsNamedAndWhatWasTypedIsKept(String name, String typed, String faults) {
        Map<String, String> fields = new HashMap<>(Map.of(
                "holder",
                "Paula",
                "iban",
                "DE89370400440532013000",
                "email",
                "paula@payer.example",
                "agreed",
                "terms"));
        fields.put(name, typed);

        AccountForm.Reading reading = AccountForm.sent(fields::get).read(CREDITOR, "terms", true);

        assertThat(reading.form().faults().stream().sorted().collect(Collectors.joining(" ")))
                .isEqualTo(faults);
        assertThat(reading.debtor() != null).isEqualTo(faults.isEmpty());
        assertThat(reading.form().value(name)).isEqualTo(typed);
    }
}
