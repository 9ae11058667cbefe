package dev.girolane.money;

import java.util.Currency;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ISO 11649 reference that ties a bank transfer to a payment: {@code RF}, two check digits, twelve characters. */
public record CreditorReference(String value) {
    // No vowels, so that it spells no word; no 0, 1 or L, which people mistype.
    private static final String ALPHABET = "23456789BCDFGHJKMNPQRSTVWXYZ";
    private static final int LENGTH = 16;
    private static final Pattern FORM = Pattern.compile("RF[0-9]{2}[0-9A-Z]{12}");
    /** The currencies whose banks carry a number, an OCR reference or a KID, and may cut a text to twelve characters. */
    private static final Set<String> NUMBERED = Set.of("SEK", "NOK");

    /** It starts with no digit that a person's or a company's number does. The 2 is the length digit that Bankgirot can ask for. */
    private static final Pattern NUMBER = Pattern.compile("(?<![0-9])0*+([3-9][0-9]{9}2[0-9])(?![0-9])");

    private static final char STANDING_DIGIT = '3';

    /** What is left of a reference in twelve characters, if it was typed with its spaces. */
    private static final Pattern START = Pattern.compile("RF[0-9]{2}[0-9A-Z]{6}");

    private static final Pattern NOT_LETTER_OR_DIGIT = Pattern.compile("[^0-9A-Z]+");

    public CreditorReference {
        value = Codes.compact(value);
        if (!isValid(value)) {
            throw new IllegalArgumentException("must be an RF reference with the right check digits");
        }
    }

    /** A vowel after the check digits marks a reference that is not a payment's, so that it is known even where it is not stored. */
    public enum Use {
        PAYMENT(""),
        STANDING("A"),
        OUTGOING("U");

        private final String mark;

        Use(String mark) {
            this.mark = mark;
        }
    }

    public static CreditorReference random(RandomGenerator random) {
        return random(random, Use.PAYMENT);
    }

    public static CreditorReference random(RandomGenerator random, Use use) {
        StringBuilder body = new StringBuilder(use.mark);
        while (body.length() < LENGTH - 4) {
            body.append(ALPHABET.charAt(random.nextInt(ALPHABET.length())));
        }
        return around(body.toString());
    }

    /**
     * In kronor and kroner its twelve characters are an OCR reference and a KID, which a payer can quote alone. There are few enough of
     * those that the caller must check that it is unused.
     */
    public static CreditorReference random(RandomGenerator random, Use use, Currency currency) {
        if (use == Use.OUTGOING || !NUMBERED.contains(currency.getCurrencyCode())) {
            return random(random, use);
        }
        long number = use == Use.STANDING
                ? random.nextLong(3_000_000_000L, 4_000_000_000L)
                : random.nextLong(4_000_000_000L, 10_000_000_000L);
        return around(IntStream.range(0, 10)
                .mapToObj(check -> number + "2" + check)
                .filter(CheckDigits::isOcr)
                .findFirst()
                .orElseThrow());
    }

    private static CreditorReference around(String body) {
        int check = 98 - CheckDigits.mod97(body + "RF00");
        return new CreditorReference((check < 10 ? "RF0" : "RF") + check + body);
    }

    /** Every reference in the text of an entry in that currency, also those that are quoted by their number alone. */
    public static Set<CreditorReference> findIn(String text, Currency currency) {
        Set<CreditorReference> found = findIn(text);
        if (NUMBERED.contains(currency.getCurrencyCode())) {
            NUMBER.matcher(text)
                    .results()
                    .map(number -> number.group(1))
                    .filter(CheckDigits::isOcr)
                    .map(CreditorReference::around)
                    .forEach(found::add);
        }
        return found;
    }

    /** The first ten characters of each reference in a text that a bank may have cut short. */
    public static Set<String> startsIn(String text) {
        return START.matcher(NOT_LETTER_OR_DIGIT
                        .matcher(text.toUpperCase(Locale.ROOT))
                        .replaceAll(""))
                .results()
                .limit(5)
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }

    /** The OCR reference or KID that it is made of, if it is. */
    public Optional<String> number() {
        return Optional.of(value.substring(4))
                .filter(body -> NUMBER.matcher(body).matches() && CheckDigits.isOcr(body));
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

    /** The references that are in a text, or would be but for one character that is wrong, missing, extra or swapped with the next. */
    public static Set<CreditorReference> nearlyIn(String text) {
        String plain =
                NOT_LETTER_OR_DIGIT.matcher(text.toUpperCase(Locale.ROOT)).replaceAll("");
        return IntStream.iterate(plain.indexOf("RF"), at -> at >= 0, at -> plain.indexOf("RF", at + 1))
                .limit(5)
                .mapToObj(at -> plain.substring(at, Math.min(plain.length(), at + LENGTH + 1)))
                .flatMap(typed -> IntStream.rangeClosed(2, typed.length())
                        .boxed()
                        .flatMap(at -> mendings(typed.substring(0, at), typed.substring(at))))
                .filter(mended -> mended.length() >= LENGTH && isValid(mended.substring(0, LENGTH)))
                .map(mended -> new CreditorReference(mended.substring(0, LENGTH)))
                .collect(Collectors.toSet());
    }

    private static Stream<String> mendings(String before, String after) {
        String skipped = after.isEmpty() ? "" : after.substring(1);
        String swapped = after.length() < 2 ? after : after.substring(1, 2) + after.charAt(0) + after.substring(2);
        return Stream.concat(
                Stream.of(before + skipped, before + swapped),
                ("01" + ALPHABET)
                        .chars()
                        .mapToObj(Character::toString)
                        .flatMap(one -> Stream.of(before + one + after, before + one + skipped)));
    }

    public boolean isFor(Use use) {
        if (number().isPresent()) {
            return use == (value.charAt(4) == STANDING_DIGIT ? Use.STANDING : Use.PAYMENT);
        }
        return value.startsWith(use.mark, 4)
                && value.chars().skip(4 + use.mark.length()).allMatch(one -> ALPHABET.indexOf(one) >= 0);
    }

    public String printed() {
        return Codes.inGroupsOfFour(value);
    }

    private static boolean isValid(String code) {
        return FORM.matcher(code).matches() && CheckDigits.mod97(code.substring(4) + code.substring(0, 4)) == 1;
    }

    @Override
    public String toString() {
        return value;
    }
}
