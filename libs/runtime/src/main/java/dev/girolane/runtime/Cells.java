package dev.girolane.runtime;

import java.util.regex.Pattern;

/** Keeps what people wrote from being run by a spreadsheet. */
public final class Cells {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*[=+\\-@＝＋－＠]");

    /** A spreadsheet may split a line at another separator than the file's own. */
    private static final Pattern BEFORE_INNER_FORMULA = Pattern.compile("[,;\\t\\r\\n](?=[ \\p{Z}\"]*+[=+\\-@＝＋－＠])");

    private Cells() {}

    /** An apostrophe keeps text that starts like a formula text. */
    public static String asText(String text) {
        String guarded = BEFORE_INNER_FORMULA.matcher(text).replaceAll("$0'");
        return FORMULA.matcher(text).lookingAt() ? "'" + guarded : guarded;
    }
}
