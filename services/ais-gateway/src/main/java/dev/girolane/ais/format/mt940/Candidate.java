package dev.girolane.ais.format.mt940;

import dev.girolane.tables.UnreadableFile;

/**
 * An entry that follows something a payer wrote, and so may be a part of it.
 *
 * @param quoted the start of its line
 */
record Candidate(int line, String quoted, long amount, Doubt doubt) {
    enum Doubt {
        /** It looks like the bank's other entries. */
        SLIGHT,
        /** It lacks what the entry before it has, or stands where a name may. */
        ODD,
        /** It is laid out exactly as the rest of a wrapped text would be. */
        WRAPPED
    }

    UnreadableFile refusal(String because) {
        return refusal(line, quoted, because);
    }

    static UnreadableFile refusal(int line, String quoted, String because) {
        return new UnreadableFile(
                line,
                quoted + " may be a payer's text and not the bank's own field, and " + because
                        + ". Check it at the bank. Then list the lines that are text, as in text_lines=" + line
                        + ", or add text_lines=none. A camt file leaves no such doubt.");
    }
}
