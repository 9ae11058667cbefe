package dev.girolane.identity.mail;

import dev.girolane.runtime.language.Language;
import dev.girolane.runtime.language.Phrasebook;
import dev.girolane.runtime.language.Words;
import java.util.List;
import java.util.Locale;

/** The languages of e-mails to users. */
public enum MailLanguage {
    EN,
    DE;

    static final Phrasebook PHRASES = new Phrasebook(MailLanguage.class, "mail", List.of(Language.EN, Language.DE));

    public static MailLanguage of(Language language) {
        return language == Language.DE ? DE : EN;
    }

    /** A company that runs Girolane for itself has no operator to turn to, and gets the phrases under {@code company.}. */
    Words words(boolean singleCompany) {
        Words words = switch (this) {
            case EN -> PHRASES.in(Language.EN, Locale.UK);
            case DE -> PHRASES.in(Language.DE, Locale.GERMANY);
        };
        return singleCompany ? words.preferring("company.") : words;
    }
}
