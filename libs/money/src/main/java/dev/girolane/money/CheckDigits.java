package dev.girolane.money;

/** The check digits of national payment references and giro numbers. */
public final class CheckDigits {
    private static final int[] SWISS_CARRY = {0, 9, 4, 6, 8, 2, 7, 1, 3, 5};

    private CheckDigits() {}

    public static boolean isBankgiro(String digits) {
        return digits.matches("[0-9]{7,8}") && luhn(digits);
    }

    public static boolean isPlusgiro(String digits) {
        return digits.matches("[0-9]{2,8}") && luhn(digits);
    }

    /** A Swedish OCR reference. */
    public static boolean isOcr(String digits) {
        return digits.matches("[0-9]{2,25}") && luhn(digits);
    }

    /** A Norwegian KID. Its issuer chooses modulus 10 or 11, and under 11 a check digit of ten is a hyphen. */
    public static boolean isKid(String kid) {
        if (!kid.matches("[0-9]{1,24}[0-9-]")) {
            return false;
        }
        int last = kid.length() - 1;
        int sum = 0;
        for (int i = 0; i < last; i++) {
            sum += (kid.charAt(last - 1 - i) - '0') * (2 + i % 6);
        }
        int check = (11 - sum % 11) % 11;
        return kid.charAt(last) == (check == 10 ? '-' : '0' + check) || (kid.charAt(last) != '-' && luhn(kid));
    }

    /** The 27 digits on a Swiss QR-bill. */
    public static boolean isQrReference(String digits) {
        if (!digits.matches("[0-9]{27}")) {
            return false;
        }
        int carry = 0;
        for (int i = 0; i < 26; i++) {
            carry = SWISS_CARRY[(carry + digits.charAt(i) - '0') % 10];
        }
        return (10 - carry) % 10 == digits.charAt(26) - '0';
    }

    /** Such an account takes only payments with a QR reference. */
    public static boolean isQrIban(String iban) {
        return iban.matches("(CH|LI)[0-9]{2}3[01][0-9]{3}.*");
    }

    /** Anyone's ISO 11649 reference; a {@link CreditorReference} is one of ours. */
    public static boolean isRf(String code) {
        if (!code.matches("RF[0-9]{2}[0-9A-Z]{1,21}")) {
            return false;
        }
        return mod97(code.substring(4) + code.substring(0, 4)) == 1;
    }

    /** ISO 7064's remainder, in which A to Z count as 10 to 35. */
    static int mod97(String code) {
        return code.chars()
                .map(letter -> Character.digit(letter, 36))
                .reduce(0, (rest, digit) -> (rest * (digit < 10 ? 10 : 100) + digit) % 97);
    }

    private static boolean luhn(String digits) {
        int sum = 0;
        for (int i = 0; i < digits.length(); i++) {
            int value = (digits.charAt(digits.length() - 1 - i) - '0') * (1 + i % 2);
            sum += value / 10 + value % 10;
        }
        return sum % 10 == 0;
    }
}
