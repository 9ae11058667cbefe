package dev.girolane.collections.core.customer;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A merchant's own numbers as they are compared, since payers and banks change their case, spacing and punctuation. */
public final class ReferenceKeys {
    /** A longer reference is not looked for in a transfer's text. */
    static final int LONGEST = 40;

    private static final Pattern NOT_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{Nd}]+");

    private ReferenceKeys() {}

    /** Gives null for a reference that could not be found in a text. */
    public static @Nullable String of(@Nullable String reference) {
        String key = reference == null ? "" : plain(reference);
        return key.isEmpty() || key.length() > LONGEST ? null : key;
    }

    static String plain(String text) {
        return NOT_LETTER_OR_DIGIT
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toUpperCase(Locale.ROOT);
    }
}
