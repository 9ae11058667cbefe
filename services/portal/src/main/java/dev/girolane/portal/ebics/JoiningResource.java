package dev.girolane.portal.ebics;

import static dev.girolane.portal.language.Phrases.say;
import static java.util.Objects.requireNonNull;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.page.Pages;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;

/** The steps of joining, and what is later done to keys. In the sandbox, the user also plays the bank. */
@Path("/portal/ebics/keys/{id}")
public class JoiningResource {
    private final Api api;
    private final OwnConnections connections;
    private final Pages pages;
    private final Form form;

    JoiningResource(Api api, OwnConnections connections, Pages pages, Form form) {
        this.api = api;
        this.connections = connections;
        this.pages = pages;
        this.form = form;
    }

    @POST
    @Path("/send")
    public Response send(@RestPath String id) {
        connections.own(api.at("bank-connections", id, "send-keys")).post();
        return done(id, say("ebics_keys_sent"));
    }

    @GET
    @Path("/letters")
    public Response letters(@RestPath String id) {
        return pages.file(
                "ebics-letters.pdf",
                "application/pdf",
                connections.own(api.at("bank-connections", id, "letters")).download("application/pdf"));
    }

    @POST
    @Path("/fetch")
    public Response fetchBankKeys(@RestPath String id) {
        EbicsConnection after = connections
                .own(api.at("bank-connections", id, "fetch-bank-keys"))
                .post(EbicsConnection.class);
        return done(
                id,
                requireNonNull(after.ebics()).bankKeysToConfirm()
                        ? say("ebics_bank_keys_fetched")
                        : say("ebics_bank_keys_unchanged"));
    }

    @POST
    @Path("/confirm")
    public Response confirm(@RestPath String id) {
        connections
                .own(api.at("bank-connections", id, "confirm-bank-keys"))
                .post(new EbicsConnection.Hashes(form.text("authentication_hash"), form.text("encryption_hash")));
        return done(id, say("ebics_joined"));
    }

    @POST
    @Path("/change")
    public Response change(@RestPath String id) {
        connections.own(api.at("bank-connections", id, "change-keys")).post();
        return done(id, say("ebics_keys_changed"));
    }

    @POST
    @Path("/suspend")
    public Response suspend(@RestPath String id) {
        connections.own(api.at("bank-connections", id, "suspend")).post();
        return done(id, say("ebics_suspended"));
    }

    @POST
    @Path("/activate")
    public Response activateAtTheSandboxBank(@RestPath String id) {
        String user = connections.userOf(id);
        api.at("sandbox", "ebics-users", user, "activate").post();
        return done(id, say("ebics_activated"));
    }

    @POST
    @Path("/{verb: sign|cancel}")
    public Response decideAtTheSandboxBank(@RestPath String id, @RestPath String verb) {
        String user = connections.userOf(id);
        String order = form.text("order");
        api.at("sandbox", "ebics-users", user, "orders", order, verb).post();
        connections.own(api.at("bank-connections", id, "fetch")).post();
        return done(id, say("bank_being_asked"));
    }

    private Response done(String id, String text) {
        return pages.done("/ebics/" + id, text);
    }
}
