package dev.girolane.ais.entry;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds ISO's code for why a direct debit came back. */
public final class ReturnReasons {
    private static final Pattern CODE = Pattern.compile("[A-Z]{2}[A-Z0-9]{2}");
    private static final Pattern AMONG_WORDS = Pattern.compile("\\b(AC|AG|AM|BE|FF|MD|MS|RC|RR|SL)\\d\\d\\b");

    private ReturnReasons() {}

    /** For a field that holds only the code. */
    public static @Nullable String of(@Nullable String field) {
        String code = Objects.toString(field, "").strip().toUpperCase(Locale.ROOT);
        return CODE.matcher(code).matches() ? code : among(code);
    }

    /** For a field in which the bank explains. */
    public static @Nullable String among(@Nullable String words) {
        Matcher code = AMONG_WORDS.matcher(Objects.toString(words, ""));
        return code.find() ? code.group() : null;
    }

    /** @param key a German bank's three digits (Textschlüsselergänzung). Those that stand for several codes give none. */
    public static @Nullable String ofGermanKey(@Nullable String key) {
        return switch (Objects.toString(key, "").strip()) {
            case "901" -> "AC01";
            case "902" -> "AC04";
            case "903" -> "AC06";
            case "904" -> "AG01";
            case "906" -> "AM04";
            case "907" -> "AM05";
            case "908" -> "BE04";
            case "909" -> "MD01";
            case "910" -> "MD02";
            case "912" -> "MD06";
            case "913" -> "MD07";
            case "914" -> "MS03";
            case "915" -> "RC01";
            default -> null;
        };
    }
}
