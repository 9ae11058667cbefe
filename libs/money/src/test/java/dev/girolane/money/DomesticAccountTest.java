package dev.girolane.money;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DomesticAccountTest {
    @ParameterizedTest
    @CsvSource({
        "GB,NWBK60161331926819,601613,31926819",
        "NO,86011117947,,86011117947",
        "SE,50000000058398257466,5839,8257466",
        "SE,80000832799234567890,83279,9234567890",
        "SE,60000000000123456789,,",
        "DE,370400440532013000,,"
    })
    void itIsReadFromTheIbanOnlyWhereThatHoldsAllOfIt(
            String country, String national, @Nullable String bankCode, @Nullable String number) {
        assertThat(DomesticAccount.of(Iban.of(new Country(country), national)))
                .isEqualTo(Optional.ofNullable(number).map(known -> new DomesticAccount(bankCode, known)));
    }
}
