package dev.girolane.portal.bank;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;

/** The operator's queue of merchants' and resellers' own bank accounts. Only live ones wait, so it is the same in both modes. */
@Path("/portal/own-accounts")
public class VerificationResource {
    private final Api api;
    private final Pages pages;

    @CheckedTemplate(basePath = "bank")
    static class Templates {
        static native TemplateInstance queue(Listing<CollectionAccount> page);
    }

    VerificationResource(Api api, Pages pages) {
        this.api = api;
        this.pages = pages;
    }

    @GET
    public Response list() {
        return pages.show(Templates.queue(
                api.shared("collection-accounts").with("status", "pending").page(CollectionAccount.class)));
    }

    @POST
    @Path("/{id}/{verb: verify|reject}")
    public Response decide(@RestPath String id, @RestPath String verb) {
        api.shared("collection-accounts", id, verb).post();
        return pages.done(
                "/own-accounts", verb.equals("verify") ? say("own_account_verified") : say("own_account_rejected"));
    }
}
