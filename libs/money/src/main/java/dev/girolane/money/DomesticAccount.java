package dev.girolane.money;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An account as a country's own transfer form asks for it.
 *
 * @param bankCode a British sort code or a Swedish clearing number
 */
public record DomesticAccount(@Nullable String bankCode, String number) {
    private static final int SWEDISH_USUAL_DIGITS = 11;
    private static final int SWEDBANK_DIGITS = 15;

    /** Returns nothing where the form takes the IBAN, or the IBAN lacks the clearing number, as Handelsbanken's does. */
    public static Optional<DomesticAccount> of(Iban iban) {
        String national = iban.value().substring(4);
        return switch (iban.countryCode()) {
            case "GB" -> Optional.of(new DomesticAccount(national.substring(4, 10), national.substring(10)));
            case "NO" -> Optional.of(new DomesticAccount(null, national));
            case "SE" -> swedish(national.substring(3).replaceFirst("^0+", ""));
            default -> Optional.empty();
        };
    }

    private static Optional<DomesticAccount> swedish(String digits) {
        int clearing = digits.length() == SWEDISH_USUAL_DIGITS
                ? 4
                : digits.length() == SWEDBANK_DIGITS && digits.startsWith("8") ? 5 : 0;
        return clearing == 0
                ? Optional.empty()
                : Optional.of(new DomesticAccount(digits.substring(0, clearing), digits.substring(clearing)));
    }
}
