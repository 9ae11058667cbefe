package dev.girolane.collections.payin.checkout;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.runtime.language.Phrasebook;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.caller.Call;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The browser that asks for a page.
 *
 * @param posted a form's {@code ui_lang}
 */
public record Visitor(RoutingContext http, @Nullable String posted) {
    public static final Phrasebook PHRASES = new Phrasebook(Visitor.class);
    /** A parameter of the checkout's URL, for a payer who came back when their bank could not be asked. */
    static final String UNANSWERED = "unanswered";

    private static final Duration CHOICE_KEPT = Duration.ofHours(1);

    private static final int LONGEST_USER_AGENT = 300;

    /** What is kept of a browser in which something was signed. */
    public record Trace(String address, String userAgent) {
        @Override
        public String toString() {
            return "Trace[hidden]";
        }
    }

    public Visitor(RoutingContext http) {
        this(http, null);
    }

    public String address() {
        return Call.of(http).clientAddress();
    }

    public Trace trace() {
        String agent =
                requireNonNullElse(http.request().getHeader("User-Agent"), "").replaceAll("[^ -~]", "");
        return new Trace(address(), agent.substring(0, Math.min(agent.length(), LONGEST_USER_AGENT)));
    }

    /** For a page whose links and forms carry the payer's choice along. */
    public Words wordsOr(@Nullable String usual) {
        return PHRASES.choose(
                Stream.concat(chosen().stream(), Stream.ofNullable(usual)).toList(), http);
    }

    boolean awaitsAnAnswer() {
        return http.request().getParam(UNANSWERED) != null;
    }

    public String acceptLanguage() {
        return requireNonNullElse(http.request().getHeader("Accept-Language"), "");
    }

    /** A payer's own choice is kept for that payment, so that it lasts through the trip to the bank. */
    public Words wordsFor(Payment payment) {
        String name = "lang_" + payment.id();
        Optional<String> chosen = chosen();
        chosen.ifPresent(tag -> http.response()
                .addCookie(Cookie.cookie(name, tag)
                        .setPath("/checkout")
                        .setMaxAge(CHOICE_KEPT.toSeconds())
                        .setHttpOnly(true)
                        .setSameSite(CookieSameSite.LAX)));
        Words words = PHRASES.choose(
                Stream.of(
                                chosen,
                                Optional.ofNullable(http.request().getCookie(name))
                                        .map(Cookie::getValue),
                                Optional.ofNullable(payment.details().locale()))
                        .flatMap(Optional::stream)
                        .toList(),
                http);
        Phrasebook.handOn(http, words);
        return words;
    }

    /** Chooses the language of a page whose payment could not be read. */
    Words words() {
        return chosen().flatMap(PHRASES::forTag).orElseGet(() -> PHRASES.following(http));
    }

    private Optional<String> chosen() {
        return Stream.of(http.request().getParam("lang"), posted)
                .filter(Objects::nonNull)
                .flatMap(tag -> PHRASES.forTag(tag).stream())
                .map(words -> words.locale().toLanguageTag())
                .findFirst();
    }
}
