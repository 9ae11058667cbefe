package dev.girolane.psd2;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * The caller's pages to which a holder goes after the bank's.
 *
 * @param nok for a holder who did not sign; without it, they go to the other too
 */
public record Redirects(@Nullable URI ok, @Nullable URI nok) {
    public static final Redirects NONE = new Redirects(null, null);
}
