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
import java.util.List;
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
    static final Phrasebook PHRASES = new Phrasebook(Visitor.class);
    private static final Duration CHOICE_KEPT = Duration.ofHours(1);

    public Visitor(RoutingContext http) {
        this(http, null);
    }

    public String address() {
        return Call.of(http).clientAddress();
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
        return words(Stream.of(
                        chosen,
                        Optional.ofNullable(http.request().getCookie(name)).map(Cookie::getValue),
                        Optional.ofNullable(payment.details().locale()))
                .flatMap(Optional::stream)
                .toList());
    }

    /** Chooses the language of a page that is about no payment. */
    Words words() {
        return words(chosen().stream().toList());
    }

    private Words words(List<String> tags) {
        return PHRASES.choose(tags, http);
    }

    private Optional<String> chosen() {
        return Stream.of(http.request().getParam("lang"), posted)
                .filter(Objects::nonNull)
                .flatMap(tag -> PHRASES.forTag(tag).stream())
                .map(words -> words.locale().toLanguageTag())
                .findFirst();
    }
}
