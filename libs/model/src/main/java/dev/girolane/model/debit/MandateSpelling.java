package dev.girolane.model.debit;

import java.util.regex.Pattern;

/** What a file for the bank has room for. */
public final class MandateSpelling {
    public static final int LONGEST_REFERENCE = 35;
    public static final int LONGEST_HOLDER = 70;

    private static final Pattern CHARACTERS = Pattern.compile("[A-Za-z0-9/?:().,'+ -]+");

    private MandateSpelling() {}

    /** A reference is never respelt, because the payer's bank compares it with the one that was signed. */
    public static String checkedReference(String given) {
        String reference = given.strip();
        if (reference.length() > LONGEST_REFERENCE
                || !CHARACTERS.matcher(reference).matches()) {
            throw new IllegalArgumentException("must be 1 to " + LONGEST_REFERENCE
                    + " of the characters a-z A-Z 0-9 / - ? : ( ) . , ' + and space");
        }
        if (reference.startsWith("/") || reference.endsWith("/") || reference.contains("//")) {
            throw new IllegalArgumentException("must not start or end with a slash, or have two in a row");
        }
        return reference;
    }
}
