package dev.girolane.portal.bank;

import static dev.girolane.portal.language.Phrases.say;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.girolane.model.statement.StatedBalance;
import dev.girolane.portal.api.AddressFields;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/collection-accounts")
public class CollectionAccountResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;
    private final Clock clock;

    record NewAccount(
            String iban,
            Currency currency,
            String holder,
            @Nullable String bic,
            @Nullable String psuId,
            String feed,
            long openingBalance,
            String openingDate) {}

    record Preference(@JsonProperty("default") boolean preferred) {}

    record Limit(long autoReturnLimit) {}

    record Tolerance(long tolerance) {}

    record Opening(long openingBalance, String openingDate) {}

    record Details(
            String holder,
            @Nullable String bic,
            String bankgiro,
            String psuId,
            String psuCorporateId,
            String feed,
            @Nullable AddressFields address) {}

    record Activity(boolean active) {}

    record NewBalance(String date, long amount) {}

    @CheckedTemplate(basePath = "bank")
    static class Templates {
        static native TemplateInstance accounts(List<Feed> feeds, LocalDate today);

        static native TemplateInstance own(
                List<Feed> feeds, List<CollectionAccount> unverified, LocalDate firstOfMonth);

        static native TemplateInstance account(
                CollectionAccount account,
                Feed feed,
                List<StatedBalance> balances,
                Listing<Correction> corrections,
                LocalDate today);
    }

    CollectionAccountResource(Api api, Pages pages, Form form, Frame frame, Clock clock) {
        this.frame = frame;
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.clock = clock;
    }

    @GET
    public Response list() {
        if (frame.isOperator()) {
            return pages.show(Templates.accounts(Feed.all(api, clock), LocalDate.now(clock)));
        }
        List<CollectionAccount> own = api.at("collection-accounts").all(CollectionAccount.class).stream()
                .filter(account -> frame.accountId().equals(account.accountId()))
                .toList();
        return pages.show(Templates.own(
                own.stream()
                        .filter(CollectionAccount::isVerified)
                        .map(account -> Feed.of(account, api, clock))
                        .toList(),
                own.stream().filter(account -> !account.isVerified()).toList(),
                LocalDate.now(clock).withDayOfMonth(1)));
    }

    @POST
    public Response add() {
        Currency currency = form.currency();
        api.at("collection-accounts")
                .post(new NewAccount(
                        form.text("iban"),
                        currency,
                        form.text("holder"),
                        form.optional("bic"),
                        form.optional("psu_id"),
                        form.text("feed"),
                        form.amount("opening_balance", currency),
                        form.text("opening_date")));
        return pages.done("/collection-accounts", say("account_added"));
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        CollectionAccount account = api.at("collection-accounts", id).get(CollectionAccount.class);
        if (!account.isVerified()) {
            return pages.go(frame.isOperator() ? "/portal/own-accounts" : "/portal/collection-accounts");
        }
        return pages.show(Templates.account(
                account,
                Feed.of(account, api, clock),
                api.at("collection-accounts", id, "balances").all(StatedBalance.class),
                api.at("collection-accounts", id, "corrections").page(Correction.class),
                LocalDate.now(clock)));
    }

    @POST
    @Path("/{id}/details")
    public Response changeDetails(@RestPath String id) {

        api.at("collection-accounts", id)
                .patch(new Details(
                        form.text("holder"),
                        form.optional("bic"),
                        form.verbatim("bankgiro"),
                        form.verbatim("psu_id"),
                        form.verbatim("psu_corporate_id"),
                        form.text("feed"),
                        AddressFields.of(form)));
        return pages.done("/collection-accounts/" + id, say("account_changed"));
    }

    @POST
    @Path("/{id}/read")
    public Response readNow(@RestPath String id) {
        api.at("collection-accounts", id, "feed", "read").post();
        return pages.done("/collection-accounts/" + id, say("bank_being_asked"));
    }

    @POST
    @Path("/{id}/consent")
    public Response renewConsent(@RestPath String id) {
        api.at("collection-accounts", id, "feed", "consent").post();
        return pages.done("/collection-accounts/" + id, say("consent_asked"));
    }

    @POST
    @Path("/{id}/opening")
    public Response correctOpening(@RestPath String id) {
        api.at("collection-accounts", id)
                .patch(new Opening(form.amount("opening_balance", form.currency()), form.text("opening_date")));
        return pages.done("/books", say("opening_balance_corrected"));
    }

    @POST
    @Path("/{id}/{verb: activate|deactivate}")
    public Response setActive(@RestPath String id, @RestPath String verb) {
        boolean active = verb.equals("activate");
        api.at("collection-accounts", id).patch(new Activity(active));
        return pages.done("/collection-accounts/" + id, active ? say("account_activated") : say("account_deactivated"));
    }

    @POST
    @Path("/{id}/resume")
    public Response resumeAfterRestore(@RestPath String id) {
        api.at("collection-accounts", id, "resume").post();
        return pages.done("/books", say("hold_ended"));
    }

    @POST
    @Path("/{id}/balances")
    public Response typeBalance(@RestPath String id) {
        api.at("collection-accounts", id, "balances")
                .post(new NewBalance(form.text("date"), form.amount("amount", form.currency())));
        return pages.done("/books", say("balance_noted"));
    }

    @POST
    @Path("/{id}/forget")
    public Response forgetBalance(@RestPath String id) {
        api.at("collection-accounts", id, "balances", form.text("date")).delete();
        return pages.done("/collection-accounts/" + id, say("balance_taken_back"));
    }

    @POST
    @Path("/{id}/limit")
    public Response limitReturns(@RestPath String id) {
        api.at("collection-accounts", id).patch(new Limit(form.amount("auto_return_limit", form.currency())));
        return pages.done("/collection-accounts", say("limit_changed"));
    }

    @POST
    @Path("/{id}/tolerance")
    public Response setTolerance(@RestPath String id) {
        api.at("collection-accounts", id).patch(new Tolerance(form.amount("tolerance", form.currency())));
        return pages.done("/collection-accounts", say("tolerance_saved"));
    }

    @POST
    @Path("/{id}/default")
    public Response makeDefault(@RestPath String id) {
        api.at("collection-accounts", id).patch(new Preference(true));
        return pages.done("/collection-accounts", say("default_changed"));
    }
}
