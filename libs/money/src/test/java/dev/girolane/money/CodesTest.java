package dev.girolane.money;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class CodesTest {
    @Test
    void areReadAsPeopleTypeThem() {
        assertThat(new Iban(" de89 3704\u00a00044 0532 0130 00 ").value()).isEqualTo("DE89370400440532013000");
        assertThat(new Bic("sanddeffxxx")).isEqualTo(new Bic("SANDDEFF"));
        assertThat(Codes.currency(" eur").getCurrencyCode()).isEqualTo("EUR");
        assertThat(new Country("se").value()).isEqualTo("SE");
    }

    @Test
    void aWrongIbanIsRefusedWithoutBeingRepeated() {
        assertThatThrownBy(() -> new Iban("DE88370400440532013000"))
                .hasMessageContaining("check digits")
                .hasMessageNotContaining("3704");
    }

    @Test
    void nobodyIsPaidInGold() {
        assertThatThrownBy(() -> Codes.currency("XAU")).hasMessageContaining("ISO 4217");
    }

    @Test
    void textIsFittedIntoTheSepaCharacters() {
        assertThat(SepaText.of("Straße & Café\n<Łódź>", 70)).isEqualTo("Strasse + Cafe Lodz");
        assertThat(SepaText.of("abc def", 4)).isEqualTo("abc");
    }
}
