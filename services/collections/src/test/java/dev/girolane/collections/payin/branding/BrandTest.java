package dev.girolane.collections.payin.branding;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrandTest {
    @ParameterizedTest
    @CsvSource({"#0a7d4f,#0a7d4f", "#767676,#767676", "#777777,#737373"})
    void aColourIsDarkenedOnlyIfWhiteCannotBeReadOnIt(String chosen, String shown) {
        assertThat(new Brand(chosen, false).styleSheet()).contains("--accent: " + shown);
    }
}
