package dev.girolane.pis.directory;

import com.ibm.icu.util.Region;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Countries and currencies, from the JDK's and ICU's data. */
final class CountriesAndCurrencies {
    static final List<CountryFacts> COUNTRIES = Stream.of(Locale.getISOCountries())
            .map(CountriesAndCurrencies::country)
            .toList();
    static final List<CurrencyFacts> CURRENCIES = COUNTRIES.stream()
            .map(CountryFacts::currency)
            .filter(Objects::nonNull)
            .distinct()
            .map(Currency::getInstance)
            .map(CountriesAndCurrencies::currency)
            .toList();

    private CountriesAndCurrencies() {}

    public record CountryFacts(
            String code,
            String codeIsoAlpha3,
            String codeIsoNumeric3,
            String name,
            String region,
            String subRegion,
            @Nullable String currency) {}

    public record CurrencyFacts(
            String code,
            String codeIsoAlpha3,
            String codeIsoNumeric3,
            String name,
            String symbol,
            int decimalE,
            String currencyType) {}

    private static CountryFacts country(String code) {
        Locale locale = new Locale.Builder().setRegion(code).build();
        Region place = Region.getInstance(code);
        Currency currency = Currency.getInstance(locale);
        return new CountryFacts(
                code,
                locale.getISO3Country(),
                String.format(Locale.ROOT, "%03d", place.getNumericCode()),
                locale.getDisplayCountry(Locale.ENGLISH),
                name(place.getContainingRegion(Region.RegionType.CONTINENT)),
                name(place.getContainingRegion(Region.RegionType.SUBCONTINENT)),
                currency == null ? null : currency.getCurrencyCode());
    }

    private static String name(@Nullable Region area) {
        return area == null
                ? ""
                : com.ibm.icu.util.ULocale.getDisplayCountry("und_" + area, com.ibm.icu.util.ULocale.ENGLISH)
                        .toLowerCase(Locale.ROOT)
                        .replace(' ', '_');
    }

    private static CurrencyFacts currency(Currency currency) {
        return new CurrencyFacts(
                currency.getCurrencyCode(),
                currency.getCurrencyCode(),
                currency.getNumericCodeAsString(),
                currency.getDisplayName(Locale.ENGLISH),
                currency.getSymbol(Locale.ENGLISH),
                currency.getDefaultFractionDigits(),
                "national");
    }
}
