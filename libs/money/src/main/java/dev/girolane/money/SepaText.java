package dev.girolane.money;

import java.text.Normalizer;
import java.util.Map;
import java.util.regex.Pattern;

/** Fits a name or a message into the characters that every SEPA bank must carry. */
public final class SepaText {
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
    private static final Pattern OTHERS = Pattern.compile("[^A-Za-z0-9/?:().,'+-]+");
    private static final Map<String, String> SPELLED_OUT = Map.ofEntries(
            Map.entry("ß", "ss"),
            Map.entry("æ", "ae"),
            Map.entry("Æ", "AE"),
            Map.entry("ø", "o"),
            Map.entry("Ø", "O"),
            Map.entry("ł", "l"),
            Map.entry("Ł", "L"),
            Map.entry("đ", "d"),
            Map.entry("Đ", "D"),
            Map.entry("&", "+"));

    private SepaText() {}

    public static String of(String text, int maxLength) {
        String plain = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("");
        for (Map.Entry<String, String> letter : SPELLED_OUT.entrySet()) {
            plain = plain.replace(letter.getKey(), letter.getValue());
        }
        plain = OTHERS.matcher(plain).replaceAll(" ").strip();
        return plain.substring(0, Math.min(plain.length(), maxLength)).strip();
    }
}
