package dev.girolane.orders.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.money.Country;
import dev.girolane.orders.financing.rules.OrgNumber;
import dev.girolane.orders.partner.rules.Market;
import dev.girolane.orders.partner.rules.TaxNumber;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckDigitsTest {
    @ParameterizedTest
    @CsvSource({
        "AU,51 824 753 556,true",
        "AU,53004085616,true",
        "AU,51824753557,false",
        "AU,5182475355,false",
        "AU,'',false",
        "NZ,49-091-850,true",
        "NZ,049091850,true",
        "NZ,35901981,true",
        "NZ,49098576,true",
        "NZ,136410132,true",
        "NZ,136410133,false",
        "NZ,9125568,false",
        "NZ,000000000,false"
    })
    void anAbnOrIrdNumberMustPassItsCheck(Market market, String typed, boolean valid) {
        assertThat(new TaxNumber(market, typed).hasRightCheckDigits()).isEqualTo(valid);
    }

    @Test
    void aLeadingZeroMakesNoNewIrdNumber() {
        assertThat(new TaxNumber(Market.NZ, "049-091-850").key()).isEqualTo(new TaxNumber(Market.NZ, "49091850").key());
    }

    @ParameterizedTest
    @CsvSource({
        "SE,556677-8899,5566778899",
        "SE,16 556677 8899,5566778899",
        "SE,5566778898,",
        "SE,55667788,",
        "NO,923 609 016,923609016"
    })
    void aSwedishOrganisationNumberMustPassItsCheck(String country, String typed, @Nullable String read) {
        assertThat(OrgNumber.read(typed, new Country(country))).isEqualTo(Optional.ofNullable(read));
    }
}
