package dev.girolane.money;

import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads ISO codes as people type them: in any case, and with spaces in or around them. */
public final class Codes {
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final Set<String> COUNTRIES = Set.of(Locale.getISOCountries());
    // Metals and units of account have no minor unit, so nobody is paid in them.
    private static final Map<String, Currency> CURRENCIES = Currency.getAvailableCurrencies().stream()
            .filter(currency -> currency.getDefaultFractionDigits() >= 0)
            .collect(Collectors.toUnmodifiableMap(Currency::getCurrencyCode, Function.identity()));

    private Codes() {}

    public static Currency currency(String typed) {
        Currency currency = CURRENCIES.get(compact(typed));
        if (currency == null) {
            throw new IllegalArgumentException("must be an ISO 4217 currency code, such as EUR");
        }
        return currency;
    }

    static String country(String typed) {
        String code = compact(typed);
        if (!COUNTRIES.contains(code)) {
            throw new IllegalArgumentException("must be a two-letter ISO 3166 country code, such as DE");
        }
        return code;
    }

    static String compact(String typed) {
        return SPACES.matcher(typed).replaceAll("").toUpperCase(Locale.ROOT);
    }

    static String inGroupsOfFour(String code) {
        return code.replaceAll("(.{4})(?=.)", "$1 ");
    }
}
