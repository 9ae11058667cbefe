package dev.girolane.tables;

import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file that cannot be read without guessing. The message names the cause. */
public final class UnreadableFile extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 60;
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]+");

    private final String reason;

    public UnreadableFile(String message) {
        super(message, null, false, false);
        this.reason = message;
    }

    public UnreadableFile(long line, String reason) {
        super("Line " + line + ": " + reason, null, false, false);
        this.reason = reason;
    }

    /** The message without its line. */
    public String reason() {
        return reason;
    }

    /** Quotes a value from the file, shortened for a message. */
    public static String quote(@Nullable String value) {
        String text = Objects.toString(value, "").strip();
        boolean cut = text.length() > LONGEST_QUOTE;
        return "\"" + printable(cut ? text.substring(0, LONGEST_QUOTE) : text) + (cut ? "…" : "") + "\"";
    }

    /** Puts a space in place of line breaks and control characters. */
    public static String printable(String text) {
        return CONTROLS.matcher(text).replaceAll(" ").strip();
    }
}
