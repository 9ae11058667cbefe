package dev.girolane.collections.compat.dapit;

import dev.girolane.money.Money;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How Dapit writes times, amounts and references. */
final class Dapit {
    static final String NAME = "dapit";
    static final Currency EUR = Currency.getInstance("EUR");
    static final int MOST_POLLS = 60;

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter DAY =
            DateTimeFormatter.ofPattern("uuMMdd", Locale.ROOT).withZone(ZoneOffset.UTC);
    // Without 0, 1, I, L and O, which people mistype; without R, so that it never holds the start of an RF reference.
    private static final String ALPHABET = "23456789ABCDEFGHJKMNPQSTUVWXYZ";
    private static final Pattern REFERENCE = Pattern.compile("(?=DP([0-9]{6})([0-9A-Z]{6}))");

    private Dapit() {}

    static String time(Instant instant) {
        return TIME.format(instant);
    }

    static @Nullable String timeIfAny(@Nullable Instant instant) {
        return instant == null ? null : time(instant);
    }

    static BigDecimal euros(long minorUnits) {
        return new Money(minorUnits, EUR).toDecimal();
    }

    static String newReference(Instant now) {
        return "DP-" + DAY.format(now) + "-"
                + ThreadLocalRandom.current()
                        .ints(6, 0, ALPHABET.length())
                        .mapToObj(index -> ALPHABET.substring(index, index + 1))
                        .collect(Collectors.joining());
    }

    static String invoiceNumber(Instant createdAt, long session) {
        return String.format(Locale.ROOT, "INV-%s-%05d", DAY.format(createdAt), session);
    }

    /** Whatever their case, the punctuation in them and the words joined to them. */
    static List<String> referencesIn(String text) {
        return REFERENCE
                .matcher(text.toUpperCase(Locale.ROOT).replaceAll("[^0-9A-Z]+", ""))
                .results()
                .map(found -> "DP-" + found.group(1) + "-" + found.group(2))
                .toList();
    }
}
