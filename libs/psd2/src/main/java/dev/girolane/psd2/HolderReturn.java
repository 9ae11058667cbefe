package dev.girolane.psd2;

import dev.girolane.web.page.Pages;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * Where a holder goes after the bank's pages.
 *
 * @param next the caller's page; without one, the holder is only told whether they signed
 */
public record HolderReturn(@Nullable URI next, boolean byOauth, boolean signed) {
    public Response toResponse(RoutingContext http) {
        return next == null ? Notices.outcome(signed, http) : Pages.redirect(byOauth ? 302 : 303, next);
    }
}
