package dev.girolane.psd2.connector;

import dev.girolane.web.page.Urls;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The page that a holder returns to. Banks want the page registered, so what varies is kept in {@code state}. */
public record ReturnUrl(URI page, @Nullable String state) {
    public URI withState() {
        return state == null ? page : Urls.withParameter(page, "state", state);
    }
}
