package dev.girolane.portal.order;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;

@Path("/portal/financing")
public class FinancingResource {
    private final Api api;
    private final Pages pages;

    record Verdict(String decision) {}

    @CheckedTemplate(basePath = "order")
    static class Templates {
        static native TemplateInstance financing(Listing<FinancedOrderView> page);
    }

    FinancingResource(Api api, Pages pages) {
        this.api = api;
        this.pages = pages;
    }

    @GET
    public Response list() {
        return pages.show(Templates.financing(
                api.at("financing-applications").passing("decision").page(FinancedOrderView.class)));
    }

    @POST
    @Path("/{id}/{decision: approved|declined}")
    public Response decide(@RestPath String id, @RestPath String decision) {
        api.at("financing-applications", id, "decide").post(new Verdict(decision));
        return pages.done("/financing", say("application_decided", Formats.term(decision)));
    }
}
