package dev.girolane.scheduler.schedule.message;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.runtime.language.Language;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PhrasesTest {
    @ParameterizedTest
    @EnumSource(Language.class)
    void hasEveryPhraseWithTheSamePlaces(Language language) {
        assertThat(Wording.PHRASES.outline(language)).isEqualTo(Wording.PHRASES.outline(Language.EN));
    }
}
