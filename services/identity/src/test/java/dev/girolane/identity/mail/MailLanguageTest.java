package dev.girolane.identity.mail;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.account.Role;
import dev.girolane.runtime.language.Language;
import org.junit.jupiter.api.Test;

class MailLanguageTest {
    @Test
    void germanHasEveryPhraseWithTheSamePlaces() {
        assertThat(MailLanguage.PHRASES.outline(Language.DE)).isEqualTo(MailLanguage.PHRASES.outline(Language.EN));
    }

    @Test
    void everyRoleHasAName() {
        assertThat(Role.values())
                .allSatisfy(role ->
                        assertThat(Letter.role(MailLanguage.DE.words(), role)).isNotBlank());
    }
}
