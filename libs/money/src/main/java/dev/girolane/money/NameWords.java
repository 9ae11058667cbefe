package dev.girolane.money;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A name as the words that identify its bearer, with titles dropped and the legal form set apart. */
record NameWords(List<Word> words, Set<String> legalForms) {
    private static final int MOST_WORDS = 12;
    private static final Set<String> TITLES = Set.of(
            "mr",
            "mrs",
            "ms",
            "miss",
            "mx",
            "dr",
            "prof",
            "sir",
            "dame",
            "herr",
            "frau",
            "fru",
            "mme",
            "mlle",
            "monsieur",
            "madame",
            "dhr",
            "mevr",
            "sra",
            "dott",
            "dipl",
            "phd");
    private static final Map<String, String> FORMS = Stream.of(
                    "ltd limited",
                    "plc",
                    "llc",
                    "llp",
                    "inc incorporated",
                    "corp corporation",
                    "co company",
                    "gmbh",
                    "ug",
                    "ag aktiengesellschaft",
                    "kg",
                    "ohg",
                    "ev",
                    "ab aktiebolag",
                    "publ",
                    "as",
                    "asa",
                    "aps",
                    "oy",
                    "oyj",
                    "bv",
                    "nv",
                    "sa",
                    "sas",
                    "sarl",
                    "srl",
                    "spa",
                    "sl",
                    "uab",
                    "ou")
            .flatMap(line -> Stream.of(line.split(" ")).map(spelling -> Map.entry(spelling, line.split(" ")[0])))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    private static final Set<String> JOINERS = Set.of("and", "und", "och", "the");

    /** A word with its accents dropped (muller) and with them written out (mueller). */
    record Word(String plain, String spelled) {
        boolean isSpellingOf(Word other) {
            return plain.equals(other.plain) || spelled.equals(other.spelled);
        }
    }

    static NameWords of(String name) {
        String text = Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("['’`´]", "")
                // "S.A." and "A/S" are one word, but only at the end: in front they are a person's initials.
                .replaceAll("(?<=\\s)(\\p{L})[./] ?(\\p{L})(?:\\.(\\p{L}))?(?:\\.(\\p{L}))?\\.?\\s*$", "$1$2$3$4");
        List<String> parts = Stream.of(text.split("[^\\p{L}\\p{M}\\p{N}]+"))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.toCollection(ArrayList::new));
        if (parts.stream().anyMatch(part -> !JOINERS.contains(part))) {
            parts.removeAll(JOINERS);
        }
        while (parts.size() > 1 && TITLES.contains(parts.get(0))) {
            parts.remove(0);
        }
        Set<String> forms = new HashSet<>();
        while (parts.size() > 1 && FORMS.containsKey(parts.get(parts.size() - 1))) {
            forms.add(FORMS.get(parts.remove(parts.size() - 1)));
        }
        if (parts.size() > MOST_WORDS) {
            String rest = String.join("", parts.subList(MOST_WORDS - 1, parts.size()));
            parts.subList(MOST_WORDS - 1, parts.size()).clear();
            parts.add(rest);
        }
        return new NameWords(
                parts.stream().map(part -> new Word(plain(part), spelled(part))).toList(), forms);
    }

    Word joined() {
        return new Word(
                words.stream().map(Word::plain).collect(Collectors.joining()),
                words.stream().map(Word::spelled).collect(Collectors.joining()));
    }

    private static String spelled(String word) {
        return plain(word.replace("ä", "ae")
                .replace("ö", "oe")
                .replace("ø", "oe")
                .replace("ü", "ue")
                .replace("å", "aa"));
    }

    private static String plain(String word) {
        return Normalizer.normalize(word, Normalizer.Form.NFD)
                .replaceAll("[\\u0300-\\u036f]", "")
                .replace("ß", "ss")
                .replace("æ", "ae")
                .replace("œ", "oe")
                .replace('ø', 'o')
                .replace('ł', 'l')
                .replace('đ', 'd')
                .replace('ð', 'd')
                .replace('ı', 'i')
                .replace("þ", "th");
    }
}
