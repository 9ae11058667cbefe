package dev.girolane.portal.payment;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.outbound.RefundView;
import dev.girolane.money.Money;
import dev.girolane.portal.api.AddressFields;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.OwnAccounts;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/refunds")
public class RefundResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Exports exports;
    private final OwnAccounts ownAccounts;

    record NewRefund(
            String paymentId,
            @Nullable Long amount,
            @Nullable String reason,
            @Nullable Boolean owed,
            @Nullable NewDestination destination,
            boolean evenIfReturnable) {}

    record NewDestination(
            String name,
            String iban,
            @Nullable String bic,
            @Nullable AddressFields address) {}

    record DestinationDetails(
            @Nullable String bic, @Nullable AddressFields address) {}

    @CheckedTemplate(basePath = "payment")
    static class Templates {
        static native TemplateInstance refunds(Listing<RefundView> page);
    }

    RefundResource(Api api, Pages pages, Form form, Exports exports, OwnAccounts ownAccounts) {
        this.ownAccounts = ownAccounts;
        this.exports = exports;
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        return pages.show(Templates.refunds(filtered().page(RefundView.class)));
    }

    @GET
    @Path("/export.csv")
    public Response export() {
        return exports.of(
                "refunds",
                new Exports.Source<>(filtered(), RefundView.class, "re"),
                List.of(
                        new Column<>("id", RefundView::id),
                        new Column<>("created_at", RefundView::createdAt),
                        new Column<>("completed_at", RefundView::completedAt),
                        new Column<>("status", RefundView::status),
                        new Column<>("waiting_for", RefundView::waitingFor),
                        new Column<>("amount", refund -> new Money(refund.amount(), refund.currency())),
                        new Column<>("fee", refund -> new Money(refund.fee(), refund.currency())),
                        new Column<>("currency", RefundView::currency),
                        new Column<>(
                                "holder",
                                refund -> refund.destination() == null
                                        ? null
                                        : refund.destination().name()),
                        new Column<>(
                                "iban",
                                refund -> refund.destination() == null
                                        ? null
                                        : refund.destination().iban()),
                        new Column<>("reason", RefundView::reason),
                        new Column<>("payment_id", RefundView::paymentId),
                        new Column<>("account_id", RefundView::accountId)));
    }

    @POST
    public Response refund() {
        String payment = form.text("payment");
        RefundView refund = api.at("refunds")
                .post(
                        form.isTicked("owed")
                                ? new NewRefund(payment, null, null, true, null, false)
                                : new NewRefund(
                                        payment,
                                        form.amount("amount", form.currency()),
                                        form.optional("reason"),
                                        null,
                                        chosenPayer(),
                                        form.isTicked("even_if_returnable")),
                        RefundView.class);
        return pages.done(
                "/payments/" + refund.paymentId(),
                say("refund_accepted", Formats.money(refund.amount(), refund.currency()))
                        + (refund.waitingFor() == null ? "" : " " + ownAccounts.waiting(refund) + "."));
    }

    /** For an account that paid, the API takes the name from the statement. */
    private @Nullable NewDestination chosenPayer() {
        String iban = form.optional("iban");
        return iban == null ? null : new NewDestination("Payer", iban, null, null);
    }

    @POST
    @Path("/{id}/{verb: cancel|approve}")
    public Response decide(@RestPath String id, @RestPath String verb) {
        api.at("refunds", id, verb).post();
        return pages.done("/refunds", verb.equals("cancel") ? say("refund_cancelled") : say("refund_approved"));
    }

    @POST
    @Path("/{id}/destination")
    public Response direct(@RestPath String id) {
        api.at("refunds", id, "destination")
                .post(new NewDestination(
                        form.text("name"), form.text("iban"), form.optional("bic"), AddressFields.of(form)));
        return pages.done("/refunds", say("refund_directed"));
    }

    @POST
    @Path("/{id}/destination-details")
    public Response addDetails(@RestPath String id) {
        api.at("refunds", id, "destination-details")
                .post(new DestinationDetails(form.optional("bic"), AddressFields.of(form)));
        return pages.done("/refunds", say("receiver_saved"));
    }

    private Route filtered() {
        return api.at("refunds").passing("status", "waiting_for");
    }
}
