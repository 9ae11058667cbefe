package dev.girolane.bank;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A part of a message is missing or wrong. The text never quotes the value, which may be a person's. */
public final class Malformed extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;
    private final String path;

    public Malformed(String path, String complaint) {
        super(path + " " + complaint + ".");
        this.path = path;
    }

    public String path() {
        return path;
    }

    public static <T> T required(String path, @Nullable T value) {
        if (value == null) {
            throw new Malformed(path, "is required");
        }
        return value;
    }

    public static void unless(boolean holds, String path, String complaint) {
        if (!holds) {
            throw new Malformed(path, complaint);
        }
    }

    /** Reads a value with a constructor whose refusals say what is expected. */
    public static <T> T parse(String path, @Nullable String value, Function<String, T> parser) {
        String given = required(path, value);
        try {
            return parser.apply(given);
        } catch (IllegalArgumentException refused) {
            throw new Malformed(path, String.valueOf(refused.getMessage()));
        }
    }

    /** Checks free text for its length and for control characters. Returns it stripped, or null if it is blank. */
    public static @Nullable String text(String path, @Nullable String value, int maxLength) {
        if (value == null || value.isBlank()) {
            return null;
        }
        String text = value.strip();
        unless(
                text.codePointCount(0, text.length()) <= maxLength,
                path,
                "must have at most " + maxLength + " characters");
        unless(
                text.codePoints()
                        .noneMatch(point ->
                                Character.isISOControl(point) || Character.getType(point) == Character.SURROGATE),
                path,
                "must not have control characters");
        return text;
    }
}
