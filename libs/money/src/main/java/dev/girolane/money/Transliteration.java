package dev.girolane.money;

import com.ibm.icu.text.Transliterator;
import java.text.Normalizer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * Spells a text in unaccented Latin letters, with ICU's rules. Each set of rules is loaded when a text first needs it, and a text that
 * only has accents needs none.
 */
final class Transliteration {
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
    private static final Pattern GREEK = Pattern.compile("\\p{IsGreek}");
    private static final Pattern CYRILLIC = Pattern.compile("\\p{IsCyrillic}");

    /** ICU's rules for these are a Mandarin dictionary, which misreads Japanese and Korean names and is large in memory. */
    private static final Pattern HAN = Pattern.compile("\\p{IsHan}+");

    private static final Pattern NOT_LATIN = Pattern.compile("[\\p{L}&&[^\\p{IsLatin}\\p{IsCommon}]]");

    /** What the rules write for soft and hard signs and glottal stops, and between letters that are not one sound. */
    private static final Pattern SILENT_SIGNS = Pattern.compile("[ʹʺʾʿ·]");

    private static final Pattern UKRAINIAN = Pattern.compile("(?iu)[іїєґ]");
    private static final Pattern MACEDONIAN = Pattern.compile("(?iu)[ѓќѕ]");
    private static final Pattern SERBIAN = Pattern.compile("(?iu)[ђјљњћџ]");

    /** In Russian the hard sign stands only before е, ё, ю and я. In Bulgarian it is a vowel. */
    private static final Pattern BULGARIAN = Pattern.compile("(?iu)ъ(?![еёюя])");

    private static final Map<String, Transliterator> LOADED = new ConcurrentHashMap<>();

    private Transliteration() {}

    /** What has no Latin spelling, such as an emoji, is left as it is or becomes a space. */
    static String toLatin(String text) {
        String unaccented = withoutAccents(text);
        if (isAscii(unaccented)) {
            return unaccented;
        }
        String latin =
                HAN.matcher(Normalizer.normalize(text, Normalizer.Form.NFC)).replaceAll(" ");
        if (GREEK.matcher(latin).find()) {
            latin = apply("Greek-Latin/UNGEGN", latin);
        }
        if (CYRILLIC.matcher(latin).find()) {
            latin = apply(cyrillicRules(latin), latin);
        }
        if (NOT_LATIN.matcher(latin).find()) {
            latin = apply("Any-Latin", latin);
        }
        latin = withoutAccents(SILENT_SIGNS.matcher(latin).replaceAll(""));
        // ICU's rules leave the schwa, which Azerbaijani names have.
        return isAscii(latin)
                ? latin
                : apply("Latin-ASCII", latin).replace('ə', 'a').replace('Ə', 'A');
    }

    /** A name does not say its language, so its letters must. One with no telling letter is read as Russian. */
    private static String cyrillicRules(String text) {
        if (UKRAINIAN.matcher(text).find()) {
            return "Ukrainian-Latin/BGN";
        }
        if (MACEDONIAN.matcher(text).find()) {
            return "Macedonian-Latin/BGN";
        }
        if (SERBIAN.matcher(text).find()) {
            return "Serbian-Latin/BGN";
        }
        return BULGARIAN.matcher(text).find() ? "Bulgarian-Latin/BGN" : "Russian-Latin/BGN";
    }

    private static String apply(String rules, String text) {
        Transliterator transliterator = LOADED.computeIfAbsent(rules, Transliterator::getInstance);
        // ICU does not promise that one instance can serve two threads.
        synchronized (transliterator) {
            return transliterator.transliterate(text);
        }
    }

    private static String withoutAccents(String text) {
        return ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    }

    private static boolean isAscii(String text) {
        return text.chars().allMatch(character -> character < 128);
    }
}
