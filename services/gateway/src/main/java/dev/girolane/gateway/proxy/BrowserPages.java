package dev.girolane.gateway.proxy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.gateway.route.Routes;
import dev.girolane.model.service.Service;
import dev.girolane.runtime.Headers;
import io.vertx.core.Future;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers a person's browser with a page, where a program would get a problem in JSON. */
final class BrowserPages {
    /** Some HTTP libraries ask for HTML by default, so the APIs answer JSON whatever is asked for. */
    private static final Pattern API = Pattern.compile(
            "/(v[0-9]+|api|promotion|\\.well-known|openapi\\.json|connect/(token|revoke|userinfo)|psd2(?!.*/return$))(/.*)?");

    private static final String PAGE = new String(StaticFiles.read("pages/refusal.html"), UTF_8);
    static final Map<String, Properties> PHRASES = Stream.of(
                    "en de sl pt it fr cs pl es hu nl ro sv da nb fi".split(" ", -1))
            .collect(Collectors.toUnmodifiableMap(Function.identity(), BrowserPages::phrases));
    private static final Pattern PLACE = Pattern.compile("\\{([a-z]+)}");

    private BrowserPages() {}

    static boolean isWantedBy(HttpServerRequest request) {
        return requireNonNullElse(request.getHeader("Accept"), "").contains("text/html")
                && !API.matcher(requireNonNullElse(request.path(), "")).matches();
    }

    /** A form's address is its page's with one more segment, so a browser that opens that address again is sent back to the page. */
    static Future<Void> send(HttpServerRequest request, int status) {
        HttpServerResponse response =
                request.response().putHeader("Cache-Control", "no-store").putHeader("Referrer-Policy", "no-referrer");
        String path = requireNonNullElse(request.path(), "");
        if (status == 405 && HttpMethod.GET.equals(request.method()) && path.lastIndexOf('/') > 0) {
            return response.setStatusCode(303)
                    .putHeader("Location", path.substring(0, path.lastIndexOf('/')))
                    .end();
        }
        return response.setStatusCode(status)
                .putHeader("Content-Type", "text/html;charset=UTF-8")
                .putHeader("Content-Security-Policy", "default-src 'none'; style-src 'self'; base-uri 'none'")
                .putHeader("X-Content-Type-Options", "nosniff")
                .end(page(
                        languageOf(request),
                        status,
                        isOfPayer(request),
                        response.headers().get(Headers.REQUEST_ID)));
    }

    /** Nothing that the caller sent goes into the page. */
    private static String page(String language, int status, boolean forPayer, String requestId) {
        Properties words = requireNonNull(PHRASES.get(language));
        boolean passing = status >= 500 || status == 429;
        String cause = passing ? "unavailable" : "unusable";
        Map<String, String> parts = Map.of(
                "lang",
                language,
                "title",
                words.getProperty(cause + ".title"),
                "text",
                passing && !forPayer ? "" : words.getProperty(cause + ".text"),
                "next",
                passing ? "<a class=\"button\" id=\"again\" href=\"\">" + words.getProperty("again") + "</a>" : "",
                "request",
                requestId);
        return PLACE.matcher(PAGE)
                .replaceAll(place -> Matcher.quoteReplacement(requireNonNull(parts.get(place.group(1)))));
    }

    /** The portal, the sign-in and an address that no service has are not part of any payer's journey. */
    private static boolean isOfPayer(HttpServerRequest request) {
        return Routes.ownerOf(requireNonNullElse(request.path(), ""))
                .filter(owner -> owner != Service.PORTAL && owner != Service.IDENTITY)
                .isPresent();
    }

    /** On a payer's page that of their last one, or else the browser's. */
    private static String languageOf(HttpServerRequest request) {
        Cookie last = request.getCookie(Headers.LANGUAGE_COOKIE);
        return Stream.of(
                        last == null || !isOfPayer(request) ? null : last.getValue(),
                        request.getHeader("Accept-Language"))
                .filter(Objects::nonNull)
                .flatMap(ranges -> firstKnown(ranges).stream())
                .findFirst()
                .orElse("en");
    }

    private static Optional<String> firstKnown(String ranges) {
        try {
            return Optional.ofNullable(Locale.lookupTag(
                    Locale.LanguageRange.parse(ranges, Map.of("no", List.of("nb"))), PHRASES.keySet()));
        } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
            return Optional.empty();
        }
    }

    private static Properties phrases(String language) {
        Properties file = new Properties();
        try {
            file.load(new StringReader(new String(StaticFiles.read("phrases/" + language + ".properties"), UTF_8)));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return file;
    }
}
