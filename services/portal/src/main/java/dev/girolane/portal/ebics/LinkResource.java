package dev.girolane.portal.ebics;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.bank.CollectionAccount;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Currency;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Says which collection accounts a connection serves. */
@Path("/portal/ebics/accounts/{id}")
public class LinkResource {
    private final Api api;
    private final OwnConnections connections;
    private final Pages pages;
    private final Form form;
    private final Frame frame;

    record Link(String bankConnectionId, String feed, boolean sendAutomatically) {}

    record NewAccount(
            @Nullable String accountId,
            String iban,
            Currency currency,
            String holder,
            String bic,
            String feed,
            long openingBalance,
            String openingDate,
            String bankConnectionId,
            boolean sendAutomatically) {}

    LinkResource(Api api, OwnConnections connections, Pages pages, Form form, Frame frame) {
        this.api = api;
        this.connections = connections;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
    }

    @POST
    @Path("/add")
    public Response add(@RestPath String id) {
        EbicsConnection bank = connections.get(id);
        Currency currency = form.currency();
        CollectionAccount added = api.at("collection-accounts")
                .post(
                        new NewAccount(
                                frame.isByTenant() ? null : bank.accountId(),
                                form.text("iban"),
                                currency,
                                form.text("holder"),
                                bank.bic(),
                                "files",
                                form.amount("opening_balance", currency),
                                form.text("opening_date"),
                                id,
                                form.isTicked("send_automatically")),
                        CollectionAccount.class);
        return pages.done("/ebics/" + id, added.isVerified() ? say("ebics_account_linked") : say("own_account_waits"));
    }

    @POST
    @Path("/link")
    public Response link(@RestPath String id) {
        return change(id, new Link(id, "files", form.isTicked("send_automatically")), say("ebics_account_linked"));
    }

    @POST
    @Path("/unlink")
    public Response unlink(@RestPath String id) {
        return change(id, new Link("", "files", false), say("ebics_account_unlinked"));
    }

    private Response change(String id, Link link, String text) {
        String connection = connections.get(id).id();
        api.at("collection-accounts", form.text("account")).patch(link);
        return pages.done("/ebics/" + connection, text);
    }
}
