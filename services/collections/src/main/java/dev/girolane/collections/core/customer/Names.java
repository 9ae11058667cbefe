package dev.girolane.collections.core.customer;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** People's and firms' names as they are compared. Müller, Mueller and MULLER are one word, and the order of words does not count. */
public final class Names {
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{Nd}]+");
    private static final Pattern SPELT_OUT = Pattern.compile("(?<=[aou])e+|(?<=a)a+");
    private static final Set<String> SAYING_NOTHING = Set.of(
            "herr", "frau", "mr", "mrs", "ms", "dr", "prof", "und", "and", "et", "gmbh", "mbh", "ag", "kg", "ug", "ohg",
            "gbr", "co", "ev", "ltd", "limited", "plc", "inc", "sa", "sas", "sarl", "srl", "spa", "bv", "nv", "ab",
            "as", "oy");

    private Names() {}

    /** Gives the words of any text, in their order. */
    public static List<String> words(String text) {
        String bare = ACCENTS.matcher(Normalizer.normalize(text.toLowerCase(Locale.ROOT), Normalizer.Form.NFKD))
                .replaceAll("")
                .replace("ß", "ss")
                .replace("æ", "a")
                .replace("ø", "o")
                .replace("œ", "o")
                .replace("ł", "l")
                .replace("đ", "d");
        return BETWEEN_WORDS
                .splitAsStream(SPELT_OUT.matcher(bare).replaceAll(""))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Gives the same for two spellings of a name. It leaves out titles, initials and legal forms, and may be empty. */
    public static String key(String name) {
        return words(name).stream()
                .filter(word ->
                        (word.length() > 1 || Character.isDigit(word.charAt(0))) && !SAYING_NOTHING.contains(word))
                .distinct()
                .sorted()
                .collect(Collectors.joining(" "));
    }

    /** Whether an account in the one name is plainly the other's, as a joint account is. A surname alone is not enough. */
    public static boolean isHeldBy(String holderKey, String customerKey) {
        List<String> own = List.of(customerKey.split(" "));
        return !customerKey.isEmpty()
                && (holderKey.equals(customerKey)
                        || (own.size() > 1 && List.of(holderKey.split(" ")).containsAll(own)));
    }
}
