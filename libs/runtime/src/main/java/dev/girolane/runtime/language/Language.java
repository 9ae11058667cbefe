package dev.girolane.runtime.language;

import dev.girolane.model.json.Json;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The languages of payers' pages and messages. */
public enum Language {
    EN("GB", "English"),
    DE("DE AT CH LI", "Deutsch"),
    SL("SI", "Slovenščina"),
    PT("PT BR", "Português"),
    IT("IT SM VA", "Italiano"),
    FR("FR MC LU", "Français"),
    CS("CZ", "Čeština"),
    PL("PL", "Polski"),
    ES("ES", "Español"),
    HU("HU", "Magyar"),
    NL("NL BE", "Nederlands"),
    RO("RO MD", "Română"),
    SV("SE", "Svenska"),
    DA("DK", "Dansk"),
    NB("NO", "Norsk"),
    FI("FI", "Suomi");

    /** The languages of every translated page. Only a schedule's page and messages have the others too. */
    public static final List<Language> OF_EVERY_PAGE = List.copyOf(EnumSet.complementOf(EnumSet.of(DA, NB, FI)));

    private final String countries;
    private final String ownName;

    Language(String countries, String ownName) {
        this.countries = countries;
        this.ownName = ownName;
    }

    public static Optional<Language> withCode(String code) {
        String name = code.equalsIgnoreCase("no") ? "nb" : code;
        return Stream.of(values())
                .filter(language -> language.name().equalsIgnoreCase(name))
                .findFirst();
    }

    static Optional<Language> spokenIn(String country) {
        return Stream.of(values())
                .filter(language -> List.of(language.countries.split(" ", -1)).contains(country))
                .findFirst();
    }

    public String code() {
        return Json.name(this);
    }

    public String ownName() {
        return ownName;
    }

    /** Whose way of writing amounts and dates is used when a tag names no country. */
    String homeCountry() {
        return countries.substring(0, 2);
    }
}
