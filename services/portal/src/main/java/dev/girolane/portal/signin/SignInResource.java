package dev.girolane.portal.signin;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Me;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.language.Display;
import dev.girolane.portal.page.Pages;
import dev.girolane.portal.session.Visit;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/portal")
public class SignInResource {
    private static final Pattern OWN_PAGE =
            Pattern.compile("/portal(/[\\w-]{1,100}){0,4}(\\?[\\w=&%+.*-]{0,500})?(#[\\w-]{1,100})?");

    private final Visit visit;
    private final Pages pages;
    private final Form form;
    private final Api api;
    private final Display display;

    SignInResource(Visit visit, Pages pages, Form form, Api api, Display display) {
        this.display = display;
        this.visit = visit;
        this.pages = pages;
        this.form = form;
        this.api = api;
    }

    @GET
    @Path("/sign-in")
    public Response begin(@RestQuery @Nullable String to) {
        return pages.go(visit.beginSignIn(ownPage(to), display.language()).toString());
    }

    @GET
    @Path("/callback")
    public Response finish(@RestQuery @Nullable String state, @RestQuery @Nullable String code) {
        return pages.go(visit.finishSignIn(requireNonNullElse(state, ""), requireNonNullElse(code, ""))
                // The browser's Back button brings someone here who has signed in already.
                .or(() -> Optional.of("/portal").filter(page -> visit.isSignedIn()))
                .orElseThrow(() -> Refused.because(400, "unknown_sign_in")));
    }

    @POST
    @Path("/sign-out")
    public Response signOut() {
        visit.signOut();
        return pages.go("/portal/sign-in");
    }

    /** It leads to the section's list, because the object that was shown does not exist in the other mode. */
    @POST
    @Path("/mode/{mode: sandbox|live}")
    public Response switchMode(@RestPath String mode) {
        visit.switchTo(Json.constant(Mode.class, mode));
        return pages.go(ownPage("/portal/" + form.verbatim("section")));
    }

    @POST
    @Path("/acting/{id: acct_\\w+}")
    public Response openAccount(@RestPath String id) {
        visit.actFor(api.at("me").as(id).get(Me.class).accountId());
        return pages.go(ownPage("/portal/" + form.verbatim("section")));
    }

    @POST
    @Path("/acting")
    public Response leaveAccount() {
        visit.stopActing();
        return pages.go("/portal/accounts");
    }

    /** Nobody is sent on to another site, or back into the sign-in. */
    static String ownPage(@Nullable String path) {
        return path != null && OWN_PAGE.matcher(path).matches() && !path.matches("/portal/(sign-in|callback).*")
                ? path
                : "/portal";
    }
}
