package dev.girolane.portal.developer;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.Mode;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Notice;
import dev.girolane.portal.page.Pages;
import dev.girolane.portal.session.Visit;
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

@Path("/portal/keys")
public class KeyResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;
    private final Visit visit;
    private final FirstRequest firstRequest;
    private final Clock clock;

    public record Key(
            String id,
            Mode mode,
            @Nullable String name,
            List<String> scopes,
            @Nullable String secret,
            String lastFour,
            Instant createdAt,
            @Nullable Instant expiresAt,
            @Nullable Instant lastUsedAt,
            @Nullable Instant revokedAt,
            @Nullable Maker createdBy,
            boolean restricted) {
        public boolean worksAt(Instant now) {
            return revokedAt == null && (expiresAt == null || expiresAt.isAfter(now));
        }

        Notice announced(String more) {
            return new Notice((say("copy_key") + " " + more).strip(), secret);
        }

        @Override
        public String toString() {
            return "Key[" + id + "]";
        }
    }

    record NewKey(Mode mode, String name, @Nullable List<String> scopes) {}

    @CheckedTemplate(basePath = "developer")
    static class Templates {
        static native TemplateInstance keys(Listing<Key> page, Instant now, @Nullable String command);
    }

    KeyResource(Api api, Pages pages, Form form, Frame frame, Visit visit, FirstRequest firstRequest, Clock clock) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
        this.visit = visit;
        this.firstRequest = firstRequest;
        this.clock = clock;
    }

    @GET
    public Response list() {
        return pages.show(Templates.keys(own().page(Key.class), clock.instant(), firstRequest.withNewKey()));
    }

    @POST
    public Response create() {
        NewKey key = new NewKey(
                visit.mode(),
                form.text("name"),
                form.isTicked("read_only") ? List.of("*.read") : form.isTicked("scopes") ? form.list("scopes") : null);
        return pages.done(
                "/keys",
                api.at("accounts", frame.accountId(), "api-keys")
                        .post(key, Key.class)
                        .announced(""));
    }

    @POST
    @Path("/first")
    public Response createForChecklist() {
        return pages.done(
                "",
                own().post(new NewKey(Mode.SANDBOX, say("getting_started"), null), Key.class)
                        .announced(""));
    }

    @POST
    @Path("/{id}/roll")
    public Response roll(@RestPath String id) {
        return pages.done(
                "/keys", api.at("api-keys", id, "roll").post(Key.class).announced(say("old_key_works")));
    }

    @POST
    @Path("/{id}/revoke")
    public Response revoke(@RestPath String id) {
        api.at("api-keys", id).delete();
        return pages.done("/keys", say("key_revoked"));
    }

    private Route own() {
        return api.at("accounts", frame.accountId(), "api-keys");
    }
}
