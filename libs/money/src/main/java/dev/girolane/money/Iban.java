package dev.girolane.money;

import org.iban4j.CountryCode;
import org.iban4j.Iban4jException;
import org.iban4j.IbanUtil;

/** An account number whose length, structure and check digits are right for its country. */
public record Iban(String value) {
    /** What to tell someone who gives a QR-IBAN for transfers that have no QR reference. */
    public static final String NO_QR_IBAN =
            "must be the account's ordinary IBAN, because a QR-IBAN takes only transfers with a QR reference";

    public Iban {
        value = Codes.compact(value);
        try {
            IbanUtil.validate(value);
        } catch (Iban4jException invalid) {
            // The library's message repeats the number, which may be a person's.
            throw new IllegalArgumentException("must be an IBAN with the right length and check digits");
        }
    }

    /** Adds the check digits to a country's own account number. */
    public static Iban of(Country country, String nationalNumber) {
        String code = CountryCode.getByCode(country.value()).getAlpha2();
        return new Iban(code + IbanUtil.calculateCheckDigit(code + "00" + nationalNumber) + nationalNumber);
    }

    /** Whether it is a Swiss or Liechtenstein QR-IBAN, whose bank refuses a transfer with any other kind of reference or none. */
    public boolean needsQrReference() {
        return CheckDigits.isQrIban(value);
    }

    String countryCode() {
        return value.substring(0, 2);
    }

    public String printed() {
        return Codes.inGroupsOfFour(value);
    }

    @Override
    public String toString() {
        return value;
    }

    /** Enough for its holder to recognise it: the country and the last four characters. */
    public String masked() {
        return value.substring(0, 2) + "*".repeat(value.length() - 6) + value.substring(value.length() - 4);
    }
}
