package dev.girolane.portal.order;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.order.Bill;
import dev.girolane.model.order.PartnerInvoiceView;
import dev.girolane.model.order.PartnerOrderView;
import dev.girolane.money.Money;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;

/** A reseller sees its own, and the operator everyone's. */
@Path("/portal")
public class PartnerResource {
    private final Api api;
    private final Pages pages;
    private final Exports exports;

    public record Charge(String kind, Bill bill, Instant createdAt) {}

    @CheckedTemplate(basePath = "order")
    static class Templates {
        static native TemplateInstance signUps(Listing<PartnerOrderView> page);

        static native TemplateInstance invoices(Listing<PartnerInvoiceView> page);

        static native TemplateInstance invoice(PartnerInvoiceView invoice, Listing<Charge> page);
    }

    PartnerResource(Api api, Pages pages, Exports exports) {
        this.exports = exports;
        this.api = api;
        this.pages = pages;
    }

    @GET
    @Path("/partner-orders")
    public Response listOrders() {
        return pages.show(
                Templates.signUps(api.at("partner-orders").passing("status").page(PartnerOrderView.class)));
    }

    @GET
    @Path("/partner-orders/export.csv")
    public Response exportOrders() {
        return exports.of(
                "partner-orders",
                new Exports.Source<>(api.at("partner-orders").passing("status"), PartnerOrderView.class, "pord"),
                List.of(
                        new Column<>("number", PartnerOrderView::number),
                        new Column<>("created_at", PartnerOrderView::createdAt),
                        new Column<>("status", PartnerOrderView::status),
                        new Column<>(
                                "customer",
                                order -> order.customer() == null
                                        ? null
                                        : order.customer().company()),
                        new Column<>("items", order -> Formats.billed(order.bill())),
                        new Column<>(
                                "amount",
                                order -> new Money(
                                        order.bill().total(), order.bill().currency())),
                        new Column<>("currency", order -> order.bill().currency()),
                        new Column<>("reseller_id", PartnerOrderView::accountId)));
    }

    @POST
    @Path("/partner-orders/{id}/welcome")
    public Response welcomeAgain(@RestPath String id) {
        api.at("partner-orders", id, "welcome-email").post();
        return pages.done("/partner-orders", say("welcome_sent"));
    }

    @GET
    @Path("/invoices/export.csv")
    public Response exportInvoices() {
        return exports.of(
                "invoices",
                new Exports.Source<>(api.at("partner-invoices").passing("status"), PartnerInvoiceView.class, "inv"),
                List.of(
                        new Column<>("number", PartnerInvoiceView::number),
                        new Column<>("month", PartnerInvoiceView::month),
                        new Column<>("status", PartnerInvoiceView::status),
                        new Column<>("amount", invoice -> new Money(invoice.total(), invoice.currency())),
                        new Column<>("tax", invoice -> new Money(invoice.tax(), invoice.currency())),
                        new Column<>("currency", PartnerInvoiceView::currency),
                        new Column<>("reseller_id", PartnerInvoiceView::accountId)));
    }

    @GET
    @Path("/invoices")
    public Response listInvoices() {
        return pages.show(
                Templates.invoices(api.at("partner-invoices").passing("status").page(PartnerInvoiceView.class)));
    }

    @POST
    @Path("/invoices")
    public Response invoiceNow() {
        api.at("sandbox", "partner-invoices").post();
        return pages.done("/invoices", say("orders_invoiced"));
    }

    @GET
    @Path("/invoices/{id}")
    public Response showInvoice(@RestPath String id) {
        return pages.show(Templates.invoice(
                api.at("partner-invoices", id).get(PartnerInvoiceView.class),
                api.at("partner-invoices", id, "lines").page(Charge.class)));
    }

    @POST
    @Path("/invoices/{id}/settle")
    public Response settle(@RestPath String id) {
        api.at("partner-invoices", id, "settle").post();
        return pages.done("/invoices/" + id, say("invoice_settled"));
    }
}
