package dev.girolane.money;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CreditorReferenceTest {
    @Property(seed = "1", tries = 300)
    void isFoundHoweverAPayerTypesIt(@ForAll long seed) {
        CreditorReference reference = CreditorReference.random(new Random(seed));

        assertThat(List.of(
                        reference.value().toLowerCase(Locale.ROOT),
                        reference.printed(),
                        "For the surf" + reference + "thanks",
                        reference.printed().replace(' ', '-')))
                .allSatisfy(text -> assertThat(CreditorReference.findIn(text)).contains(reference));
    }

    @Property(seed = "1", tries = 300)
    void oneWrongCheckDigitMakesItNoReference(@ForAll long seed) {
        char[] typed = CreditorReference.random(new Random(seed)).value().toCharArray();
        typed[3] = typed[3] == '5' ? '6' : '5';

        assertThatThrownBy(() -> new CreditorReference(new String(typed))).hasMessageContaining("check digits");
    }

    @Property(seed = "1", tries = 300)
    void inKronorItsNumberAloneIsFoundAndPassesTheBanksChecks(@ForAll long seed, @ForAll boolean standing) {
        CreditorReference.Use use = standing ? CreditorReference.Use.STANDING : CreditorReference.Use.PAYMENT;
        CreditorReference reference = CreditorReference.random(new Random(seed), use, Codes.currency("SEK"));
        String number = reference.number().orElseThrow();

        assertThat(number).hasSize(12).matches(CheckDigits::isOcr).matches(CheckDigits::isKid);
        assertThat(Stream.of(CreditorReference.Use.values()).filter(reference::isFor))
                .containsExactly(use);
        assertThat(List.of(number, "OCR:" + number + ".", "0000000000000" + number, reference.printed()))
                .allSatisfy(text -> assertThat(CreditorReference.findIn(text, Codes.currency("NOK")))
                        .containsExactly(reference));
        assertThat(List.of("1" + number, number + "1", number.substring(0, 11) + (number.charAt(11) - '0' + 1) % 10))
                .allSatisfy(text -> assertThat(CreditorReference.findIn(text, Codes.currency("SEK")))
                        .isEmpty());
        assertThat(CreditorReference.findIn(number, Codes.currency("EUR"))).isEmpty();
    }

    @Property(seed = "1", tries = 300)
    void whatIsLeftOfItInTwelveCharactersIsItsStart(@ForAll long seed) {
        CreditorReference reference = CreditorReference.random(new Random(seed));
        assertThat(reference.number()).isEmpty();
        assertThat(CreditorReference.startsIn(reference.printed().substring(0, 12)))
                .containsExactly(reference.value().substring(0, 10));
    }
}
