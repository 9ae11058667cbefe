package dev.girolane.money;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CheckDigitsTest {
    @Test
    void giroNumbersAndOcrReferencesEndInALuhnDigit() {
        assertThat(Stream.of("50501055", "1234566", "1234567", "18").map(CheckDigits::isBankgiro))
                .containsExactly(true, true, false, false);
        assertThat(Stream.of("18", "9020033", "9020034", "123456782").map(CheckDigits::isPlusgiro))
                .containsExactly(true, true, false, false);
        assertThat(Stream.of("79927398713", "79927398710", "0", "1a").map(CheckDigits::isOcr))
                .containsExactly(true, false, false, false);
    }

    @Test
    void aKidTakesEitherModulus() {
        assertThat(Stream.of("123456782", "123456785", "6-", "123456784", "5-").map(CheckDigits::isKid))
                .containsExactly(true, true, true, false, false);
    }

    @Test
    void swissAndIsoReferences() {
        assertThat(Stream.of("210000000003139471430009017", "210000000003139471430009018")
                        .map(CheckDigits::isQrReference))
                .containsExactly(true, false);
        assertThat(Stream.of("CH4431999123000889012", "CH9300762011623852957").map(CheckDigits::isQrIban))
                .containsExactly(true, false);
        assertThat(Stream.of("RF18539007547034", "RF19539007547034").map(CheckDigits::isRf))
                .containsExactly(true, false);
    }
}
