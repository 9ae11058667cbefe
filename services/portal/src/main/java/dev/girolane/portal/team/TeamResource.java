package dev.girolane.portal.team;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Me;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/team")
public class TeamResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Clock clock;

    public record Invitation(
            String email, String role, @Nullable String name) {}

    record RoleChange(String role) {}

    @CheckedTemplate(basePath = "team")
    static class Templates {
        static native TemplateInstance list(Listing<Me.User> page, Instant now);
    }

    TeamResource(Api api, Pages pages, Form form, Clock clock) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.clock = clock;
    }

    @GET
    public Response list() {
        return pages.show(Templates.list(api.shared("users").page(Me.User.class), clock.instant()));
    }

    @POST
    public Response invite() {
        Me.User user = api.shared("users")
                .post(new Invitation(form.text("email"), form.text("role"), form.optional("name")), Me.User.class);
        return pages.done("/team", "An invitation is on its way to " + user.email() + ". It is good for 7 days.");
    }

    @POST
    @Path("/{id}")
    public Response changeRole(@RestPath String id) {
        api.shared("users", id).patch(new RoleChange(form.text("role")));
        return pages.done("/team", "The role is changed.");
    }

    @POST
    @Path("/{id}/reset-totp")
    public Response resetSecondFactor(@RestPath String id) {
        api.shared("users", id, "reset-totp").post();
        return pages.done("/team", "Their two-step sign-in is off.");
    }

    @POST
    @Path("/{id}/confirm")
    public Response confirm(@RestPath String id) {
        api.shared("users", id, "confirm").post();
        return pages.done("/team", "They are confirmed.");
    }

    @POST
    @Path("/{id}/remove")
    public Response remove(@RestPath String id) {
        api.shared("users", id).delete();
        return pages.done(
                "/team",
                "They are removed, and signed out. Replace any keys that they made: API keys marks them as restricted.");
    }
}
