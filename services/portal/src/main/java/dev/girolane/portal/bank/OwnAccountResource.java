package dev.girolane.portal.bank;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/** A merchant or reseller adds a bank account of its own. From then on it uses the pages that the operator has for its accounts. */
@Path("/portal/collection-accounts/own")
public class OwnAccountResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;

    /** @param accountId only from the operator, whose own the account would otherwise be */
    record NewAccount(
            @Nullable String accountId,
            String iban,
            Currency currency,
            String holder,
            @Nullable String bic,
            @Nullable String psuId,
            String feed,
            long openingBalance,
            @Nullable String openingDate) {}

    record NewSandboxAccount(String holder, Currency currency, long balance) {}

    record SandboxAccount(String iban) {}

    OwnAccountResource(Api api, Pages pages, Form form, Frame frame) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
    }

    @POST
    public Response add() {
        Currency currency = form.currency();
        CollectionAccount account = api.at("collection-accounts")
                .post(
                        new NewAccount(
                                owner(),
                                form.text("iban"),
                                currency,
                                form.text("holder"),
                                form.optional("bic"),
                                form.optional("psu_id"),
                                form.text("feed"),
                                form.amount("opening_balance", currency),
                                form.text("opening_date")),
                        CollectionAccount.class);
        return pages.done(
                "/collection-accounts",
                account.isVerified() ? say("own_account_added", currency) : say("own_account_waits"));
    }

    @POST
    @Path("/sandbox")
    public Response openAtTheSandboxBank() {
        Currency currency = form.currency();
        String holder = frame.me().accountName();
        SandboxAccount opened = api.at("sandbox", "bank-accounts")
                .post(new NewSandboxAccount(holder, currency, 0), SandboxAccount.class);
        api.at("collection-accounts")
                .post(new NewAccount(owner(), opened.iban(), currency, holder, null, null, "bank", 0, null));
        return pages.done("/collection-accounts", say("own_account_added", currency));
    }

    private @Nullable String owner() {
        return frame.isByTenant() ? null : frame.accountId();
    }
}
