package dev.girolane.collections.checkout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One language's phrases, and one country's way of writing amounts and dates in it. */
public record Words(Language language, Locale locale) {
    private static final Pattern PLACE = Pattern.compile("\\{([0-9])}");
    private static final Pattern RANGE =
            Pattern.compile("\\s*([A-Za-z0-9_-]{2,35})\\s*(?:;\\s*[qQ]=([01](?:\\.[0-9]{0,3})?))?\\s*");
    private static final Map<Language, Properties> PHRASES =
            Stream.of(Language.values()).collect(Collectors.toUnmodifiableMap(Function.identity(), Words::load));

    private record Range(String tag, double weight) {}

    /** The first of the tags that there are phrases for; then the browser's languages; then the country's; then English. */
    static Words choose(List<String> tags, String acceptLanguage, String country) {
        String code = country.strip().toUpperCase(Locale.ROOT);
        return Stream.concat(tags.stream(), byWeight(acceptLanguage))
                .flatMap(tag -> forTag(tag).stream())
                .findFirst()
                .or(() -> Language.spokenIn(code).map(language -> in(language, code)))
                .orElseGet(() -> in(Language.EN, ""));
    }

    static Optional<Words> forTag(String tag) {
        Locale asked = Locale.forLanguageTag(tag.strip().replace('_', '-'));
        return Language.withCode(asked.getLanguage()).map(language -> in(language, asked.getCountry()));
    }

    static Properties load(Language language) {
        Properties phrases = new Properties();
        try (Reader text = new InputStreamReader(
                requireNonNull(Words.class.getResourceAsStream("/phrases/" + language.code() + ".properties")),
                UTF_8)) {
            phrases.load(text);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return phrases;
    }

    /** The values go where the phrase has {0} and {1}, and stay text whatever they hold. */
    public String say(String key, String... values) {
        String phrase = requireNonNull(requireNonNull(PHRASES.get(language)).getProperty(key), key);
        return PLACE.matcher(phrase)
                .replaceAll(
                        place -> java.util.regex.Matcher.quoteReplacement(values[Integer.parseInt(place.group(1))]));
    }

    /** In UTC, and saying so, because the payer's time zone is not known. */
    String time(Instant instant) {
        return DateTimeFormatter.ofLocalizedDateTime(FormatStyle.LONG, FormatStyle.SHORT)
                        .withLocale(locale)
                        .format(instant.atZone(ZoneOffset.UTC))
                + " UTC";
    }

    private static Words in(Language language, String country) {
        return new Words(
                language,
                Locale.forLanguageTag(language.code() + "-" + (country.isEmpty() ? language.homeCountry() : country)));
    }

    /** A range that cannot be read is passed over, where the JDK's parser would refuse the whole header. */
    private static Stream<String> byWeight(String acceptLanguage) {
        return Stream.of(acceptLanguage.split(",", -1))
                .map(RANGE::matcher)
                .filter(range -> range.matches())
                .map(range -> new Range(range.group(1), Double.parseDouble(requireNonNullElse(range.group(2), "1"))))
                .filter(range -> range.weight() > 0)
                .sorted(Comparator.comparingDouble(Range::weight).reversed())
                .map(Range::tag);
    }
}
