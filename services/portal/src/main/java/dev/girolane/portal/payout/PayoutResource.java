package dev.girolane.portal.payout;

import dev.girolane.model.outbound.PayoutView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.page.Pages;
import dev.girolane.portal.report.Balance;
import dev.girolane.portal.report.LedgerEntry;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Currency;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/payouts")
public class PayoutResource {
    private final Api api;
    private final Pages pages;
    private final Form form;

    record NewPayout(Currency currency, @Nullable Long amount) {}

    record Carried(long carried) {}

    @CheckedTemplate(basePath = "payout")
    static class Templates {
        static native TemplateInstance list(List<Balance> balances, Listing<PayoutView> page);

        static native TemplateInstance one(PayoutView payout, Listing<LedgerEntry> items, long carried);
    }

    PayoutResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        return pages.show(Templates.list(
                api.at("balances").all(Balance.class), api.at("payouts").page(PayoutView.class)));
    }

    @POST
    public Response payOut() {
        Currency currency = form.currency();
        PayoutView payout = api.at("payouts")
                .post(new NewPayout(currency, form.optionalAmount("amount", currency)), PayoutView.class);
        return pages.done("/payouts/" + payout.id(), "The payout is accepted.");
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        Route items = api.at("payouts", id, "items");
        return pages.show(Templates.one(
                api.at("payouts", id).get(PayoutView.class),
                items.page(LedgerEntry.class),
                items.with("limit", 1).get(Carried.class).carried()));
    }

    @POST
    @Path("/{id}/cancel")
    public Response cancel(@RestPath String id) {
        api.at("payouts", id, "cancel").post();
        return pages.done("/payouts/" + id, "The payout is cancelled, and its money is back in the balance.");
    }
}
