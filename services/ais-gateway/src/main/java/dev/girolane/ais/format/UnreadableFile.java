package dev.girolane.ais.format;

import dev.girolane.ais.entry.SourceEntry;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file that cannot be read without guessing. The message names the cause. */
public final class UnreadableFile extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnreadableFile(String message) {
        super(message, null, false, false);
    }

    public UnreadableFile(long line, String message) {
        this("Line " + line + ": " + message);
    }

    /** Quotes a value from the file, shortened for a message. */
    public static String quote(@Nullable String value) {
        String plain = Objects.toString(SourceEntry.clean(value), "");
        return "\"" + (plain.length() > 60 ? plain.substring(0, 60) + "…" : plain) + "\"";
    }
}
