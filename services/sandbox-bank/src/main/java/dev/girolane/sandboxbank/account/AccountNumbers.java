package dev.girolane.sandboxbank.account;

import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.util.Currency;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;

/** Makes IBANs of the country where a currency is at home; German ones for the rest. */
final class AccountNumbers {
    private AccountNumbers() {}

    static Iban next(Currency currency) {
        return switch (currency.getCurrencyCode()) {
            case "GBP" -> Iban.of(new Country("GB"), "SAND" + digits(14));
            case "SEK" -> Iban.of(new Country("SE"), "9990000009" + digits(10));
            case "DKK" -> Iban.of(new Country("DK"), "999" + digits(11));
            case "NOK" -> Iban.of(new Country("NO"), "99" + digits(9));
            case "CHF" -> Iban.of(new Country("CH"), "999" + digits(14));
            default -> Iban.of(new Country("DE"), "999" + digits(15));
        };
    }

    private static String digits(int count) {
        return ThreadLocalRandom.current()
                .ints(count, 0, 10)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining());
    }
}
