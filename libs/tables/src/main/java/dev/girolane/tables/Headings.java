package dev.girolane.tables;

import java.text.Normalizer;
import java.util.Locale;

/** Words as they are compared with the known ones. */
public final class Headings {
    private Headings() {}

    /** Reduces a text to lower-case letters and digits, with no accents. */
    public static String fold(String text) {
        String plain = Normalizer.normalize(
                text.toLowerCase(Locale.ROOT)
                        .replace('ł', 'l')
                        .replace('ø', 'o')
                        .replace("æ", "ae"),
                Normalizer.Form.NFKD);
        StringBuilder folded = new StringBuilder(plain.length());
        for (int at = 0; at < plain.length(); at++) {
            char one = plain.charAt(at);
            if (one < 128 && Character.isLetterOrDigit(one)) {
                folded.append(one);
            }
        }
        return folded.toString();
    }
}
