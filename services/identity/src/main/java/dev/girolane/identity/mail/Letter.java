package dev.girolane.identity.mail;

import dev.girolane.model.account.Role;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.language.Words;

/** An e-mail in one language. */
public record Letter(String subject, String text) {
    /** From the phrases {@code <key>.subject} and {@code <key>.text}, which take the same values. */
    public static Letter of(Words words, String key, String... values) {
        return new Letter(words.fill(key + ".subject", values), words.fill(key + ".text", values));
    }

    public static String role(Words words, Role role) {
        return words.say("role." + Json.name(role));
    }

    @Override
    public String toString() {
        return "Letter[hidden]";
    }
}
