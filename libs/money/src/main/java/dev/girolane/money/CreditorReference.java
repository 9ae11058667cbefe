package dev.girolane.money;

import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;

/** The ISO 11649 reference that ties a bank transfer to a payment: {@code RF}, two check digits, twelve characters. */
public record CreditorReference(String value) {
    // No vowels, so that it spells no word; no 0, 1 or L, which people mistype.
    private static final String ALPHABET = "23456789BCDFGHJKMNPQRSTVWXYZ";
    private static final int LENGTH = 16;
    private static final Pattern FORM = Pattern.compile("RF[0-9]{2}[0-9A-Z]{12}");
    private static final Pattern NOT_LETTER_OR_DIGIT = Pattern.compile("[^0-9A-Z]+");

    public CreditorReference {
        value = Codes.compact(value);
        if (!isValid(value)) {
            throw new IllegalArgumentException("must be an RF reference with the right check digits");
        }
    }

    public static CreditorReference random(RandomGenerator random) {
        StringBuilder body = new StringBuilder();
        while (body.length() < LENGTH - 4) {
            body.append(ALPHABET.charAt(random.nextInt(ALPHABET.length())));
        }
        int check = 98 - mod97(body + "RF00");
        return new CreditorReference((check < 10 ? "RF0" : "RF") + check + body);
    }

    /** Every reference in a text, whatever its case, the punctuation in it and the words joined to it. */
    public static Set<CreditorReference> findIn(String text) {
        String plain =
                NOT_LETTER_OR_DIGIT.matcher(text.toUpperCase(Locale.ROOT)).replaceAll("");
        Set<CreditorReference> found = new LinkedHashSet<>();
        for (int at = plain.indexOf("RF"); at >= 0 && at + LENGTH <= plain.length(); at = plain.indexOf("RF", at + 1)) {
            String candidate = plain.substring(at, at + LENGTH);
            if (isValid(candidate)) {
                found.add(new CreditorReference(candidate));
            }
        }
        return found;
    }

    public String printed() {
        return Codes.inGroupsOfFour(value);
    }

    private static boolean isValid(String code) {
        return FORM.matcher(code).matches() && mod97(code.substring(4) + code.substring(0, 4)) == 1;
    }

    private static int mod97(String code) {
        int remainder = 0;
        for (int i = 0; i < code.length(); i++) {
            int digit = Character.digit(code.charAt(i), 36);
            remainder = (remainder * (digit < 10 ? 10 : 100) + digit) % 97;
        }
        return remainder;
    }

    @Override
    public String toString() {
        return value;
    }
}
