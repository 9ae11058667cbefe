package dev.girolane.portal.payout;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.outbound.PayoutView;
import dev.girolane.money.Money;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.business.PayoutAccount;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.Frame;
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
import java.util.Set;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/payouts")
public class PayoutResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;
    private final Exports exports;

    record NewPayout(Currency currency, @Nullable Long amount) {}

    record Carried(long carried) {}

    @CheckedTemplate(basePath = "payout")
    static class Templates {
        static native TemplateInstance list(
                List<Balance> balances, List<Balance> payable, List<Balance> unbanked, Listing<PayoutView> page);

        static native TemplateInstance one(PayoutView payout, Listing<LedgerEntry> items, long carried);
    }

    PayoutResource(Api api, Pages pages, Form form, Frame frame, Exports exports) {
        this.frame = frame;
        this.exports = exports;
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        List<Balance> balances = api.at("balances").all(Balance.class);
        Set<Currency> verified = PayoutAccount.of(api, frame.accountId()).stream()
                .filter(bank -> bank.status().equals("verified"))
                .map(PayoutAccount::currency)
                .collect(Collectors.toSet());
        List<Balance> funded =
                balances.stream().filter(balance -> balance.available() > 0).toList();
        return pages.show(Templates.list(
                balances,
                funded.stream()
                        .filter(balance -> verified.contains(balance.currency()))
                        .toList(),
                funded.stream()
                        .filter(balance -> !verified.contains(balance.currency()))
                        .toList(),
                api.at("payouts").page(PayoutView.class)));
    }

    @GET
    @Path("/export.csv")
    public Response export() {
        return exports.of(
                "payouts",
                new Exports.Source<>(api.at("payouts"), PayoutView.class, "po"),
                List.of(
                        new Column<>("id", PayoutView::id),
                        new Column<>("created_at", PayoutView::createdAt),
                        new Column<>("completed_at", PayoutView::completedAt),
                        new Column<>("status", PayoutView::status),
                        new Column<>("amount", payout -> new Money(payout.amount(), payout.currency())),
                        new Column<>("currency", PayoutView::currency),
                        new Column<>(
                                "iban",
                                payout -> payout.destination() == null
                                        ? null
                                        : payout.destination().iban()),
                        new Column<>("transfer_reference", PayoutView::transferReference),
                        new Column<>("account_id", PayoutView::accountId)));
    }

    @GET
    @Path("/{id}/export.csv")
    public Response exportItems(@RestPath String id) {
        return exports.of(
                id, new Exports.Source<>(api.at("payouts", id, "items"), LedgerEntry.class, null), LedgerEntry.COLUMNS);
    }

    @POST
    public Response payOut() {
        Currency currency = form.currency();
        PayoutView payout = api.at("payouts")
                .post(new NewPayout(currency, form.optionalAmount("amount", currency)), PayoutView.class);
        return pages.done("/payouts/" + payout.id(), say("payout_accepted"));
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
        return pages.done("/payouts/" + id, say("payout_cancelled"));
    }
}
