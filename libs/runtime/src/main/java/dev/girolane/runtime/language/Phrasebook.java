package dev.girolane.runtime.language;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.runtime.Headers;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A service's phrases in every language, from its {@code phrases/<code>.properties}, and the choice among them. */
public final class Phrasebook {

    private static final Duration HANDED_ON_FOR = Duration.ofMinutes(30);
    private static final Pattern RANGE =
            Pattern.compile("\\s*([A-Za-z0-9_-]{2,35})\\s*(?:;\\s*[qQ]=([01](?:\\.[0-9]{0,3})?))?\\s*");

    private final Map<Language, Map<String, String>> phrases;

    private record Range(String tag, double weight) {}

    /** @param owner any class of the service that has the files */
    public Phrasebook(Class<?> owner) {
        this(owner, "phrases", Language.OF_EVERY_PAGE);
    }

    /** @param folder a library needs its own, so that its files do not hide those of a service */
    public Phrasebook(Class<?> owner, String folder, List<Language> languages) {
        phrases = languages.stream()
                .collect(Collectors.toUnmodifiableMap(Function.identity(), language -> load(owner, folder, language)));
    }

    /** Lets the pages that the payer meets next, which are other services', speak as this one did. */
    public static void handOn(RoutingContext http, Words words) {
        http.response()
                .addCookie(Cookie.cookie(Headers.LANGUAGE_COOKIE, words.locale().toLanguageTag())
                        .setPath("/")
                        .setMaxAge(HANDED_ON_FOR.toSeconds())
                        .setHttpOnly(true)
                        .setSameSite(CookieSameSite.LAX));
    }

    /** For a page after the checkout: in the language that was handed on, or else in the browser's. */
    public Words following(RoutingContext http) {
        return choose(
                Stream.ofNullable(http.request().getCookie(Headers.LANGUAGE_COOKIE))
                        .map(Cookie::getValue)
                        .toList(),
                http);
    }

    public Words choose(List<String> tags, RoutingContext http) {
        return choose(
                tags,
                requireNonNullElse(http.request().getHeader("Accept-Language"), ""),
                requireNonNullElse(http.request().getHeader("CF-IPCountry"), ""));
    }

    /** The first of the tags that there are phrases for; then the browser's languages; then the country's; then English. */
    public Words choose(List<String> tags, String acceptLanguage, String country) {
        String code = country.strip().toUpperCase(Locale.ROOT);
        return Stream.concat(tags.stream(), byWeight(acceptLanguage))
                .flatMap(tag -> forTag(tag).stream())
                .findFirst()
                .or(() -> Language.spokenIn(code).filter(phrases::containsKey).map(language -> in(language, code)))
                .orElseGet(() -> in(Language.EN, ""));
    }

    public Optional<Words> forTag(String tag) {
        Locale asked = Locale.forLanguageTag(tag.strip().replace('_', '-'));
        return Language.withCode(asked.getLanguage())
                .filter(phrases::containsKey)
                .map(language -> in(language, asked.getCountry()));
    }

    /** With amounts and dates in the form of just that locale. */
    public Words in(Language language, Locale locale) {
        return new Words(language, locale, requireNonNull(phrases.get(language)));
    }

    /** Each key with the places in its phrase, which must be the same in every language. */
    public Map<String, Set<String>> outline(Language language) {
        return requireNonNull(phrases.get(language)).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        phrase -> Words.PLACE
                                .matcher(phrase.getValue())
                                .results()
                                .map(MatchResult::group)
                                .collect(Collectors.toSet())));
    }

    private Words in(Language language, String country) {
        return in(
                language,
                Locale.forLanguageTag(language.code() + "-" + (country.isEmpty() ? language.homeCountry() : country)));
    }

    private static Map<String, String> load(Class<?> owner, String folder, Language language) {
        String name = "/" + folder + "/" + language.code() + ".properties";
        Properties file = new Properties();
        try (Reader text = new InputStreamReader(requireNonNull(owner.getResourceAsStream(name), name), UTF_8)) {
            file.load(text);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return file.stringPropertyNames().stream()
                .collect(Collectors.toUnmodifiableMap(Function.identity(), file::getProperty));
    }

    /** A range that cannot be read is passed over, where the JDK's parser would refuse the whole header. */
    private static Stream<String> byWeight(String acceptLanguage) {
        return Stream.of(acceptLanguage.split(",", -1))
                .map(RANGE::matcher)
                .filter(Matcher::matches)
                .map(range -> new Range(range.group(1), Double.parseDouble(requireNonNullElse(range.group(2), "1"))))
                .filter(range -> range.weight() > 0)
                .sorted(Comparator.comparingDouble(Range::weight).reversed())
                .map(Range::tag);
    }
}
