package dev.girolane.pis.connector;

import dev.girolane.psd2.connector.ReturnUrl;
import dev.girolane.runtime.Platform;
import jakarta.inject.Singleton;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** Our pages to which banks send a holder back. The operator registers them with each bank. */
@Singleton
public final class ReturnPages {
    private final String publicUrl;

    ReturnPages(Platform platform) {
        this.publicUrl = platform.publicUrl();
    }

    public ReturnUrl afterSigning(@Nullable String state) {
        return new ReturnUrl(named("return"), state);
    }

    public ReturnUrl ofApi(@Nullable String state) {
        return new ReturnUrl(URI.create(publicUrl + "/psd2/paymentinitiation/return"), state);
    }

    public URI named(String name) {
        return URI.create(publicUrl + "/banks/" + name);
    }
}
