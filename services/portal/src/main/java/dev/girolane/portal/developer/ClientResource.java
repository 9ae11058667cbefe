package dev.girolane.portal.developer;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.Mode;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.page.Notice;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/clients")
public class ClientResource {
    private final Api api;
    private final Pages pages;
    private final Form form;

    public record Client(
            String id,
            @Nullable String clientSecret,
            Mode mode,
            String name,
            String type,
            List<String> scopes,
            List<String> redirectUris,
            Instant createdAt,
            @Nullable Instant revokedAt,
            @Nullable Maker createdBy,
            boolean restricted) {
        Notice announced() {
            return new Notice(
                    clientSecret == null ? say("public_client_registered") : say("copy_client_secret"), clientSecret);
        }

        @Override
        public String toString() {
            return "Client[" + id + "]";
        }
    }

    /** Without scopes a new client gets its maker's, and a changed one keeps its own. */
    record Registration(
            String name, @Nullable String type, @Nullable List<String> scopes, List<String> redirectUris) {}

    @CheckedTemplate(basePath = "developer")
    static class Templates {
        static native TemplateInstance clients(Listing<Client> page);
    }

    ClientResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        return pages.show(Templates.clients(api.at("oauth-clients").page(Client.class)));
    }

    @POST
    public Response register() {
        return pages.done(
                "/clients",
                api.at("oauth-clients").post(registration(), Client.class).announced());
    }

    @POST
    @Path("/{id}")
    public Response change(@RestPath String id) {
        api.at("oauth-clients", id).patch(registration());
        return pages.done("/clients", say("client_saved"));
    }

    @POST
    @Path("/{id}/rotate")
    public Response rotateSecret(@RestPath String id) {
        return pages.done(
                "/clients",
                api.at("oauth-clients", id, "rotate-secret").post(Client.class).announced());
    }

    @POST
    @Path("/{id}/revoke")
    public Response revoke(@RestPath String id) {
        api.at("oauth-clients", id).delete();
        return pages.done("/clients", say("client_revoked"));
    }

    private Registration registration() {
        return new Registration(
                form.text("name"),
                form.optional("type"),
                form.isTicked("scopes") ? form.list("scopes") : null,
                form.lines("redirect_uris"));
    }
}
