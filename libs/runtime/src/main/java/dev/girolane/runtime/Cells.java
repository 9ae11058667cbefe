package dev.girolane.runtime;

import java.util.regex.Pattern;

/** Keeps what people wrote from being run by a spreadsheet. */
public final class Cells {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*[=+\\-@＝＋－＠]");

    private Cells() {}

    /** An apostrophe keeps text that starts like a formula text. */
    public static String asText(String text) {
        return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }
}
