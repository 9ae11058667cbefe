package dev.girolane.portal.session;

import dev.girolane.runtime.Platform;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The portal's cookies. Scripts cannot read them, and other sites' forms do not send them. */
@Singleton
public final class Cookies {
    private static final String PREFIX = "girolane_";

    private final RoutingContext http;
    private final Seal seal;
    private final boolean secure;

    Cookies(RoutingContext http, Seal seal, Platform platform) {
        this.http = http;
        this.seal = seal;
        this.secure = platform.publicUrl().startsWith("https:");
    }

    public <T> Optional<T> read(String name, Class<T> type) {
        return Optional.ofNullable(http.request().getCookie(PREFIX + name))
                .flatMap(cookie -> seal.open(name, cookie.getValue(), type));
    }

    /** The names of the request's cookies that start so, in order. */
    List<String> names(String start) {
        return http.request().cookies().stream()
                .map(Cookie::getName)
                .filter(name -> name.matches(PREFIX + start + "\\w+"))
                .map(name -> name.substring(PREFIX.length()))
                .sorted()
                .toList();
    }

    public void write(String name, Record value, Duration life) {
        set(name, seal.close(name, value), life);
    }

    public void remove(String name) {
        set(name, "", Duration.ZERO);
    }

    private void set(String name, String value, Duration life) {
        http.response()
                .addCookie(Cookie.cookie(PREFIX + name, value)
                        .setPath("/portal")
                        .setMaxAge(life.toSeconds())
                        .setHttpOnly(true)
                        .setSecure(secure)
                        .setSameSite(CookieSameSite.LAX));
    }
}
