package dev.girolane.portal.order;

import dev.girolane.model.order.Bill;
import dev.girolane.model.order.PartnerInvoiceView;
import dev.girolane.model.order.PartnerOrderView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import org.jboss.resteasy.reactive.RestPath;

/** A reseller sees its own, and the operator everyone's. */
@Path("/portal")
public class PartnerResource {
    private final Api api;
    private final Pages pages;

    public record Charge(String kind, Bill bill, Instant createdAt) {}

    @CheckedTemplate(basePath = "order")
    static class Templates {
        static native TemplateInstance signUps(Listing<PartnerOrderView> page);

        static native TemplateInstance invoices(Listing<PartnerInvoiceView> page);

        static native TemplateInstance invoice(PartnerInvoiceView invoice, Listing<Charge> page);
    }

    PartnerResource(Api api, Pages pages) {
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
    @Path("/invoices")
    public Response listInvoices() {
        return pages.show(
                Templates.invoices(api.at("partner-invoices").passing("status").page(PartnerInvoiceView.class)));
    }

    @POST
    @Path("/invoices")
    public Response invoiceNow() {
        api.at("sandbox", "partner-invoices").post();
        return pages.done("/invoices", "Every order so far is invoiced.");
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
        return pages.done("/invoices/" + id, "The invoice is marked as settled.");
    }
}
