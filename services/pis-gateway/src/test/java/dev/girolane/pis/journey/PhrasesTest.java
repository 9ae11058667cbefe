package dev.girolane.pis.journey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.psd2.Notices;
import dev.girolane.runtime.language.Language;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class PhrasesTest {
    @ParameterizedTest
    @FieldSource("dev.girolane.runtime.language.Language#OF_EVERY_PAGE")
    void hasEveryPhraseWithTheSamePlaces(Language language) {
        assertThat(JourneyPages.PHRASES.outline(language)).isEqualTo(JourneyPages.PHRASES.outline(Language.EN));
        assertThat(Notices.PHRASES.outline(language)).isEqualTo(Notices.PHRASES.outline(Language.EN));
    }
}
