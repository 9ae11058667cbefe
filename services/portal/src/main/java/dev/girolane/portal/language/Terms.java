package dev.girolane.portal.language;

import dev.girolane.runtime.language.Language;
import dev.girolane.runtime.language.Words;
import java.util.Locale;

/** Names the API's constants and fields in one language. One that is newer than the phrases is spelt out as it comes. */
public record Terms(Words words) {
    /** A status or a kind, such as {@code partially_paid}, or an event such as {@code payment.settled}. */
    public String constant(String code) {
        int dot = code.indexOf('.');
        return dot < 0
                ? find("word." + code, code)
                : words.fill("format.event", constant(code.substring(0, dot)), inSentence(code.substring(dot + 1)));
    }

    /** Only English writes a term in lower case within a sentence. */
    public String inSentence(String code) {
        String term = constant(code);
        return words.language() != Language.EN || term.isEmpty()
                ? term
                : term.substring(0, 1).toLowerCase(Locale.ROOT) + term.substring(1);
    }

    /** A field of a form or of the API, such as {@code owner2} or {@code rates[0].currency}, by its label. */
    public String field(String path) {
        String leaf = leafOf(path);
        return find("field." + leaf, leaf);
    }

    /** The field's own name, without what holds it and without its row. */
    public static String leafOf(String path) {
        return path.replaceAll("\\[\\d+]|\\d+$", "").replaceFirst(".*\\.", "");
    }

    private String find(String key, String code) {
        if (words.has(key)) {
            return words.say(key);
        }
        String spelt = code.replace('_', ' ');
        return spelt.isEmpty() ? spelt : spelt.substring(0, 1).toUpperCase(Locale.ROOT) + spelt.substring(1);
    }
}
