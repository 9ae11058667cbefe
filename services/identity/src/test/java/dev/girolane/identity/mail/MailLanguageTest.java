package dev.girolane.identity.mail;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.account.Role;
import dev.girolane.runtime.language.Language;
import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MailLanguageTest {
    @Test
    void germanHasEveryPhraseWithTheSamePlaces() {
        assertThat(MailLanguage.PHRASES.outline(Language.DE)).isEqualTo(MailLanguage.PHRASES.outline(Language.EN));
    }

    @Test
    void everyRoleHasAName() {
        assertThat(Role.values())
                .allSatisfy(role -> assertThat(Letter.role(MailLanguage.DE.words(false), role))
                        .isNotBlank());
    }

    @ParameterizedTest
    @EnumSource(MailLanguage.class)
    void aSingleCompanyHearsOfNoOperator(MailLanguage language) throws IOException {
        Properties phrases = new Properties();
        try (InputStream file = MailLanguage.class.getResourceAsStream("/mail/en.properties")) {
            phrases.load(file);
        }
        // A single company has no reseller to leave.
        phrases.remove("left_reseller.text");

        assertThat(phrases.stringPropertyNames())
                .isNotEmpty()
                .allSatisfy(key ->
                        assertThat(language.words(true).say(key)).doesNotContainIgnoringCase("operator", "Betreiber"));
        assertThat(language.words(false).say("owner_removed.text")).containsPattern("operator|Betreiber");
    }
}
