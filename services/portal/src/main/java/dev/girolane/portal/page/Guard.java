package dev.girolane.portal.page;

import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.session.SignedOut;
import dev.girolane.portal.session.Visit;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.PortalClient;
import jakarta.ws.rs.container.ContainerRequestContext;
import java.util.Set;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.WithFormRead;

/** Closes every route to whoever has no session, and every form to whoever has not got it from its page. */
final class Guard {
    private static final Set<String> OPEN =
            Set.of("/portal/sign-in", PortalClient.CALLBACK_PATH, "/portal/assets/htmx.js");

    private final Visit visit;
    private final Form form;

    Guard(Visit visit, Form form) {
        this.visit = visit;
        this.form = form;
    }

    /** Before the body is read, so that a stranger cannot fill the disk with uploads. */
    @ServerRequestFilter(preMatching = true)
    void requireSession(ContainerRequestContext request) {
        if (!OPEN.contains(request.getUriInfo().getPath()) && !visit.isSignedIn()) {
            throw new SignedOut();
        }
    }

    @WithFormRead
    @ServerRequestFilter
    void requireToken(ContainerRequestContext request) {
        if (!request.getMethod().matches("GET|HEAD") && !Digests.same(visit.formToken(), form.verbatim("csrf"))) {
            throw Refused.because(403, "stale_form");
        }
    }
}
