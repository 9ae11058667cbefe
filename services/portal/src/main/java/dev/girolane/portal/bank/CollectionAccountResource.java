package dev.girolane.portal.bank;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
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
    private final Clock clock;

    record NewAccount(
            String iban,
            Currency currency,
            String holder,
            @Nullable String bic,
            String feed,
            long openingBalance,
            String openingDate) {}

    record Preference(@JsonProperty("default") boolean preferred) {}

    record Limit(long autoReturnLimit) {}

    @CheckedTemplate(basePath = "bank")
    static class Templates {
        static native TemplateInstance accounts(List<Feed> feeds, LocalDate today);
    }

    CollectionAccountResource(Api api, Pages pages, Form form, Clock clock) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.clock = clock;
    }

    @GET
    public Response list() {
        return pages.show(Templates.accounts(Feed.all(api, clock), LocalDate.now(clock)));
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
                        form.text("feed"),
                        form.amount("opening_balance", currency),
                        form.text("opening_date")));
        return pages.done("/collection-accounts", "The account is added.");
    }

    @POST
    @Path("/{id}/limit")
    public Response limitReturns(@RestPath String id) {
        api.at("collection-accounts", id).patch(new Limit(form.amount("auto_return_limit", form.currency())));
        return pages.done("/collection-accounts", "The limit is changed.");
    }

    @POST
    @Path("/{id}/default")
    public Response makeDefault(@RestPath String id) {
        api.at("collection-accounts", id).patch(new Preference(true));
        return pages.done("/collection-accounts", "New payments in its currency now go to this account.");
    }
}
