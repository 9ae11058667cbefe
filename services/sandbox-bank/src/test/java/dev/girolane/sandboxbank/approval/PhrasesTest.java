package dev.girolane.sandboxbank.approval;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.runtime.language.Language;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class PhrasesTest {
    @ParameterizedTest
    @FieldSource("dev.girolane.runtime.language.Language#OF_EVERY_PAGE")
    void hasEveryPhraseWithTheSamePlaces(Language language) {
        assertThat(ApprovalPages.PHRASES.outline(language)).isEqualTo(ApprovalPages.PHRASES.outline(Language.EN));
    }
}
