package dev.girolane.money;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Locale;
import java.util.Random;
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
}
