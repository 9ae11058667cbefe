package dev.girolane.tables.imports;

import dev.girolane.model.customer.CustomerDetails;
import dev.girolane.money.Country;
import dev.girolane.tables.Headings;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Countries and languages as people write them: by their codes, or by their names in the usual languages. */
final class PlaceNames {
    private static final List<Locale> USUAL = Stream.of("en de nl fr es it pt pl cs sl hu ro sv da no fi".split(" "))
            .map(Locale::forLanguageTag)
            .toList();
    private static final Map<String, String> COUNTRIES = countries();
    private static final Map<String, String> LANGUAGES = languages();

    private PlaceNames() {}

    static Country country(String text) {
        String code = COUNTRIES.get(Headings.fold(text));
        if (code == null) {
            throw new IllegalArgumentException("is not a country that is known. Use its code, such as DE");
        }
        return new Country(code);
    }

    static String locale(String text) {
        String named = LANGUAGES.get(Headings.fold(text));
        if (named == null && !text.matches(CustomerDetails.LOCALE)) {
            throw new IllegalArgumentException("must be a language tag, such as de or de-AT");
        }
        return named != null
                ? named
                : Locale.forLanguageTag(text.replace('_', '-')).toLanguageTag();
    }

    private static Map<String, String> countries() {
        // The letters on cars, which are still written before post codes, and other everyday names.
        Map<String, String> names = new HashMap<>(Map.of(
                "d",
                "DE",
                "a",
                "AT",
                "f",
                "FR",
                "i",
                "IT",
                "b",
                "BE",
                "uk",
                "GB",
                "england",
                "GB",
                "greatbritain",
                "GB",
                "grossbritannien",
                "GB",
                "holland",
                "NL"));
        for (String code : Locale.getISOCountries()) {
            Locale country = new Locale("", code);
            names.put(Headings.fold(code), code);
            names.put(Headings.fold(country.getISO3Country()), code);
            USUAL.forEach(language -> names.putIfAbsent(Headings.fold(country.getDisplayCountry(language)), code));
        }
        names.remove("");
        return names;
    }

    private static Map<String, String> languages() {
        Map<String, String> names = new HashMap<>();
        USUAL.forEach(language -> USUAL.forEach(
                in -> names.put(Headings.fold(language.getDisplayLanguage(in)), language.toLanguageTag())));
        return names;
    }
}
