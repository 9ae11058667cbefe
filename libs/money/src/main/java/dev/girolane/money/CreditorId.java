package dev.girolane.money;

import java.util.regex.Pattern;

/** The number by which SEPA knows whoever collects direct debits. */
public record CreditorId(String value) {
    private static final Pattern FORM = Pattern.compile("[A-Z]{2}[0-9]{2}[A-Z0-9]{3}[A-Z0-9]{1,28}");
    private static final int NATIONAL_PART = 7;

    /** The Bundesbank's for tests, which no bank accepts. */
    public static final CreditorId FOR_TESTS = new CreditorId("DE98ZZZ09999999999");

    public CreditorId {
        value = Codes.compact(value);
        if (!FORM.matcher(value).matches()) {
            throw new IllegalArgumentException("must be a SEPA creditor id, such as DE98ZZZ09999999999");
        }
        // The three characters after the check digits are the creditor's to choose, so they are not checked.
        if (CheckDigits.mod97(value.substring(NATIONAL_PART) + value.substring(0, 4)) != 1) {
            throw new IllegalArgumentException(
                    "has the wrong check digits for a SEPA creditor id. Look for a typing mistake");
        }
    }

    @Override
    public String toString() {
        return value;
    }
}
