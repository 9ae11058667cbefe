package dev.girolane.portal.team;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Me;
import dev.girolane.portal.language.Phrases;
import dev.girolane.portal.page.Pages;
import dev.girolane.runtime.language.Language;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/team")
public class TeamResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Clock clock;

    public record Invitation(
            String email,
            String role,
            @Nullable String name,
            @Nullable String language) {}

    record UserChange(@Nullable String role, String name) {}

    @CheckedTemplate(basePath = "team")
    static class Templates {
        static native TemplateInstance list(
                Listing<Me.User> page, Instant now, boolean hasOneOwner, List<Language> languages);
    }

    TeamResource(Api api, Pages pages, Form form, Clock clock) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.clock = clock;
    }

    @GET
    public Response list() {
        long owners = api.shared("users").every(Me.User.class).stream()
                .filter(Me.User::isActiveOwner)
                .count();
        return pages.show(Templates.list(
                api.shared("users").page(Me.User.class), clock.instant(), owners == 1, Phrases.LANGUAGES));
    }

    @POST
    public Response invite() {
        Me.User user = api.shared("users")
                .post(
                        new Invitation(
                                form.text("email"),
                                form.text("role"),
                                form.optional("name"),
                                form.optional("language")),
                        Me.User.class);
        return invited(user);
    }

    @POST
    @Path("/{id}/invite")
    public Response inviteAgain(@RestPath String id) {
        Me.User user = api.shared("users", id).get(Me.User.class);
        return invited(
                api.shared("users").post(new Invitation(user.email(), user.role(), user.name(), null), Me.User.class));
    }

    @POST
    @Path("/{id}")
    public Response change(@RestPath String id) {
        api.shared("users", id).patch(new UserChange(form.optional("role"), form.verbatim("name")));
        return pages.done("/team", say("change_saved"));
    }

    @POST
    @Path("/{id}/reset-totp")
    public Response resetSecondFactor(@RestPath String id) {
        api.shared("users", id, "reset-totp").post();
        return pages.done("/team", say("their_two_step_off"));
    }

    @POST
    @Path("/{id}/confirm")
    public Response confirm(@RestPath String id) {
        api.shared("users", id, "confirm").post();
        return pages.done("/team", say("user_confirmed"));
    }

    @POST
    @Path("/{id}/remove")
    public Response remove(@RestPath String id) {
        api.shared("users", id).delete();
        return pages.done("/team", say("user_removed"));
    }

    private Response invited(Me.User user) {
        return pages.done("/team", say("invitation_sent", user.email()));
    }
}
