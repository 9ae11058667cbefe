package dev.girolane.money;

import java.util.Currency;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules under which a credit transfer travels. */
public enum TransferScheme {
    /** Euros between two accounts in the Single Euro Payments Area. */
    SEPA,
    /** Any other currency, or euros from or to an account outside that area. */
    OTHER;

    private static final String EEA =
            "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK";
    private static final String BEYOND_EEA = "AD AL CH GB GI MC MD ME MK RS SM VA";

    /** Their accounts usually have an IBAN of Finland, France or the United Kingdom. */
    private static final String TERRITORIES = "AX BL GF GG GP IM JE MF MQ PM RE YT";

    private static final Set<String> IN_EEA = Set.of(EEA.split(" "));

    private static final Set<String> AREA = Stream.of(EEA, BEYOND_EEA, TERRITORIES)
            .flatMap(codes -> Stream.of(codes.split(" ")))
            .collect(Collectors.toUnmodifiableSet());

    public static TransferScheme of(Currency currency, Iban from, Iban to) {
        return currency.getCurrencyCode().equals("EUR") && isInArea(from) && isInArea(to) ? SEPA : OTHER;
    }

    public static boolean isInEea(Iban account) {
        return IN_EEA.contains(account.countryCode());
    }

    private static boolean isInArea(Iban account) {
        return AREA.contains(account.countryCode());
    }
}
