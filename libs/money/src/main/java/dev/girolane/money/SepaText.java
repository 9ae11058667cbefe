package dev.girolane.money;

import java.util.regex.Pattern;

/** Fits a name or a message into the characters that every SEPA bank must carry. */
public final class SepaText {
    private static final int LONGEST_NAME = 70;
    private static final Pattern OTHERS = Pattern.compile("[^A-Za-z0-9/?:().,'+-]+");

    private SepaText() {}

    public static String of(String text, int maxLength) {
        String plain = OTHERS.matcher(Transliteration.toLatin(text).replace('&', '+'))
                .replaceAll(" ")
                .strip();
        return plain.substring(0, Math.min(plain.length(), maxLength)).strip();
    }

    /** A bank requires a name, so one that has no letter or digit left is given as {@code NOTPROVIDED}. */
    public static String name(String name) {
        String plain = of(name, LONGEST_NAME);
        return plain.chars().anyMatch(Character::isLetterOrDigit) ? plain : "NOTPROVIDED";
    }
}
