package dev.girolane.identity.signin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.runtime.language.Language;
import org.junit.jupiter.api.Test;

class ScreensTest {
    @Test
    void germanHasEveryPhraseWithTheSamePlaces() {
        assertThat(Screens.PHRASES.outline(Language.DE)).isEqualTo(Screens.PHRASES.outline(Language.EN));
    }
}
