package dev.girolane.portal.developer;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.page.Notice;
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
import org.jspecify.annotations.Nullable;

@Path("/portal/webhooks")
public class WebhookResource {
    private final Api api;
    private final Pages pages;
    private final Form form;

    public record Endpoint(
            String id,
            String url,
            List<String> events,
            String format,
            String status,
            @Nullable String secret,
            @Nullable Instant failingSince) {
        public String subscription() {
            return events.isEmpty() || events.equals(List.of("*")) ? "Every event" : String.join(", ", events);
        }

        Notice announced(String more) {
            return new Notice("Copy the signing secret now: it is shown only this once." + more, secret);
        }

        @Override
        public String toString() {
            return "Endpoint[" + id + "]";
        }
    }

    record NewEndpoint(String url, @Nullable List<String> events, boolean includeMerchants) {}

    @CheckedTemplate(basePath = "developer")
    static class Templates {
        static native TemplateInstance webhooks(List<Endpoint> endpoints, Listing<Delivery> page);

        static native TemplateInstance endpoint(Endpoint endpoint, Listing<Delivery> page);

        static native TemplateInstance delivery(Delivery delivery);
    }

    WebhookResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        return pages.show(Templates.webhooks(
                api.at("webhook-endpoints").all(Endpoint.class), deliveries().page(Delivery.class)));
    }

    @POST
    public Response create() {
        String events = form.optional("events");
        Endpoint endpoint = api.at("webhook-endpoints")
                .post(
                        new NewEndpoint(
                                form.text("url"),
                                events == null ? null : List.of(events.split("[\\s,]+")),
                                form.isTicked("include_merchants")),
                        Endpoint.class);
        return pages.done("/webhooks/" + endpoint.id(), endpoint.announced(""));
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        return pages.show(Templates.endpoint(
                api.at("webhook-endpoints", id).get(Endpoint.class),
                deliveries().with("endpoint_id", id).page(Delivery.class)));
    }

    @POST
    @Path("/{id}/{verb: pause|resume}")
    public Response change(@RestPath String id, @RestPath String verb) {
        return pages.done(
                "/webhooks/" + id,
                "The endpoint is "
                        + api.at("webhook-endpoints", id, verb)
                                .post(Endpoint.class)
                                .status() + ".");
    }

    @POST
    @Path("/{id}/test")
    public Response test(@RestPath String id) {
        return pages.done(
                "/webhooks/deliveries/"
                        + api.at("webhook-endpoints", id, "test")
                                .post(Delivery.class)
                                .id(),
                "A test event is on its way.");
    }

    @POST
    @Path("/{id}/rotate")
    public Response rotateSecret(@RestPath String id) {
        return pages.done(
                "/webhooks/" + id,
                api.at("webhook-endpoints", id, "rotate-secret")
                        .post(Endpoint.class)
                        .announced(" The old one also signs for 24 hours."));
    }

    @POST
    @Path("/{id}/delete")
    public Response delete(@RestPath String id) {
        api.at("webhook-endpoints", id).delete();
        return pages.done("/webhooks", "The endpoint is deleted.");
    }

    @GET
    @Path("/deliveries/{id}")
    public Response showDelivery(@RestPath String id) {
        return pages.show(Templates.delivery(api.at("webhook-deliveries", id).get(Delivery.class)));
    }

    @POST
    @Path("/deliveries/{id}/retry")
    public Response retry(@RestPath String id) {
        api.at("webhook-deliveries", id, "retry").post();
        return pages.done("/webhooks/deliveries/" + id, "It is being sent again. Reload to see the answer.");
    }

    private Route deliveries() {
        return api.at("webhook-deliveries").passing("status");
    }
}
