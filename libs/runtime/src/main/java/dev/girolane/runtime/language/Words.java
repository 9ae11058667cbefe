package dev.girolane.runtime.language;

import static java.util.Objects.requireNonNull;

import dev.girolane.money.Money;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One language's phrases, and one country's way of writing amounts and dates in it. */
public final class Words {
    static final Pattern PLACE = Pattern.compile("\\{([0-9])}");

    private final Language language;
    private final Locale locale;
    private final Map<String, String> phrases;
    private final String preferred;

    Words(Language language, Locale locale, Map<String, String> phrases) {
        this(language, locale, phrases, "");
    }

    private Words(Language language, Locale locale, Map<String, String> phrases, String preferred) {
        this.language = language;
        this.locale = locale;
        this.phrases = phrases;
        this.preferred = preferred;
    }

    /** Where a key also exists with that prefix, the words that this gives say that phrase instead. */
    public Words preferring(String prefix) {
        return new Words(language, locale, phrases, prefix);
    }

    public Language language() {
        return language;
    }

    public Locale locale() {
        return locale;
    }

    public String say(String key) {
        String variant = preferred.isEmpty() ? null : phrases.get(preferred + key);
        return variant != null ? variant : requireNonNull(phrases.get(key), key);
    }

    /** For a key that is made from an API's constant, which may be newer than the phrases. */
    public boolean has(String key) {
        return phrases.containsKey(key);
    }

    /** The values go where the phrase has {0}, {1} and so on, and stay text whatever they hold. */
    public String fill(String key, String... values) {
        return PLACE.matcher(say(key))
                .replaceAll(place -> Matcher.quoteReplacement(values[Integer.parseInt(place.group(1))]));
    }

    /** For a cause that the code words in English: the other languages get the general phrase. */
    public String exactOr(String english, String key) {
        return language == Language.EN ? english : say(key);
    }

    public String amount(Money money) {
        return money.format(locale);
    }

    /** The amount as a banking app's field takes it: with the decimal sign that {@link #amount} shows, and nothing else. */
    public String figure(Money money) {
        return money.toDecimal()
                .toPlainString()
                .replace('.', DecimalFormatSymbols.getInstance(locale).getMonetaryDecimalSeparator());
    }

    public String day(LocalDate date) {
        return DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG)
                .withLocale(locale)
                .format(date);
    }

    /** In UTC, and saying so, because the payer's time zone is not known. */
    public String time(Instant instant) {
        return DateTimeFormatter.ofLocalizedDateTime(FormatStyle.LONG, FormatStyle.SHORT)
                        .withLocale(locale)
                        .format(instant.atZone(ZoneOffset.UTC))
                + " UTC";
    }
}
