package dev.girolane.money;

import java.util.Currency;
import java.util.List;
import java.util.Set;

/**
 * What a bank refuses a credit transfer without, beyond the two names and IBANs. What only some banks ask for is not required.
 *
 * @param ibanOnly whether the law lets no bank ask for more, as for euros within the European Economic Area
 */
public record RequiredDetails(
        boolean senderAddress, boolean senderBic, boolean receiverAddress, boolean receiverBic, boolean ibanOnly) {
    /** Liechtenstein's banks clear through the Swiss system. */
    private static final Set<String> SWISS_CLEARING = Set.of("CH", "LI");

    public static RequiredDetails of(Currency currency, Iban from, Iban to) {
        boolean withinEea = TransferScheme.isInEea(from) && TransferScheme.isInEea(to);
        // Swiss banks want the receiver's town and country on every transfer, and refuse a file that does not name the
        // sender's bank.
        boolean fromSwitzerland = from.countryCode().equals("CH");
        if (TransferScheme.of(currency, from, to) == TransferScheme.SEPA) {
            return new RequiredDetails(!withinEea, !TransferScheme.isInEea(from), fromSwitzerland, false, withinEea);
        }
        boolean international = !withinEea && !isDomestic(from, to);
        return new RequiredDetails(
                international, fromSwitzerland, international || fromSwitzerland, international, false);
    }

    private static boolean isDomestic(Iban from, Iban to) {
        return from.countryCode().equals(to.countryCode())
                || SWISS_CLEARING.containsAll(List.of(from.countryCode(), to.countryCode()));
    }
}
