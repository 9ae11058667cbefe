package dev.girolane.portal.developer;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Flaw;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.language.Display;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Notice;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/webhooks")
public class WebhookResource {
    /** The API replays 10,000 events at a time. */
    private static final int MOST_REPLAY_ROUNDS = 5;

    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Display display;

    public record Endpoint(
            String id,
            @Nullable String url,
            List<String> events,
            String format,
            String status,
            boolean includeMerchants,
            @Nullable String secret,
            @Nullable Instant failingSince) {
        public String subscription() {
            return events.isEmpty() || events.equals(List.of("*")) ? say("every_event") : String.join(", ", events);
        }

        public boolean takesEvents() {
            return url != null && status.equals("active");
        }

        Notice announced(String more) {
            return new Notice((say("copy_signing_secret") + " " + more).strip(), secret);
        }

        @Override
        public String toString() {
            return "Endpoint[" + id + "]";
        }
    }

    record Subscription(String url, List<String> events, boolean includeMerchants) {}

    record Replay(
            Instant since,
            boolean onlyUndelivered,
            @Nullable String after) {}

    record Replayed(int queued, boolean hasMore, @Nullable String lastEventId) {}

    @CheckedTemplate(basePath = "developer")
    static class Templates {
        static native TemplateInstance webhooks(List<Endpoint> endpoints, Listing<Delivery> page);

        static native TemplateInstance endpoint(Endpoint endpoint, Listing<Delivery> page, String waiting);

        static native TemplateInstance delivery(Delivery delivery, boolean retriable);
    }

    WebhookResource(Api api, Pages pages, Form form, Display display) {
        this.display = display;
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
        Endpoint endpoint = api.at("webhook-endpoints").post(subscription(), Endpoint.class);
        return pages.done("/webhooks/" + endpoint.id(), endpoint.announced(""));
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        Endpoint endpoint = api.at("webhook-endpoints", id).get(Endpoint.class);
        int waiting = api.at("webhook-deliveries")
                .with("endpoint_id", id)
                .with("status", "pending")
                .countUpTo(Route.LARGEST_PAGE);
        return pages.show(Templates.endpoint(
                endpoint,
                deliveries().with("endpoint_id", id).page(Delivery.class),
                waiting < Route.LARGEST_PAGE ? Integer.toString(waiting) : say("so_many_or_more", waiting)));
    }

    @POST
    @Path("/{id}")
    public Response save(@RestPath String id) {
        api.at("webhook-endpoints", id).patch(subscription());
        return pages.done("/webhooks/" + id, say("endpoint_saved"));
    }

    @POST
    @Path("/{id}/replay")
    public Response replay(@RestPath String id) {
        Instant since = since();
        Replayed last = new Replayed(0, true, null);
        long queued = 0;
        for (int round = 0; last.hasMore() && round < MOST_REPLAY_ROUNDS; round++) {
            last = api.at("webhook-endpoints", id, "replay")
                    .post(new Replay(since, form.isTicked("only_undelivered"), last.lastEventId()), Replayed.class);
            queued += last.queued();
        }
        String done = say("events_replayed", Formats.count(queued));
        return pages.done("/webhooks/" + id, last.hasMore() ? done + " " + say("more_to_replay") : done);
    }

    @POST
    @Path("/{id}/{verb: pause|resume}")
    public Response change(@RestPath String id, @RestPath String verb) {
        return pages.done(
                "/webhooks/" + id,
                say(
                        "endpoint_is_now",
                        Formats.term(api.at("webhook-endpoints", id, verb)
                                .post(Endpoint.class)
                                .status())));
    }

    @POST
    @Path("/{id}/test")
    public Response test(@RestPath String id) {
        return pages.done(
                "/webhooks/deliveries/"
                        + api.at("webhook-endpoints", id, "test")
                                .post(Delivery.class)
                                .id(),
                say("test_event_sent"));
    }

    @POST
    @Path("/{id}/rotate")
    public Response rotateSecret(@RestPath String id) {
        return pages.done(
                "/webhooks/" + id,
                api.at("webhook-endpoints", id, "rotate-secret")
                        .post(Endpoint.class)
                        .announced(say("old_secret_signs")));
    }

    @POST
    @Path("/{id}/delete")
    public Response delete(@RestPath String id) {
        api.at("webhook-endpoints", id).delete();
        return pages.done("/webhooks", say("endpoint_deleted"));
    }

    @GET
    @Path("/deliveries/{id}")
    public Response showDelivery(@RestPath String id) {
        Delivery delivery = api.at("webhook-deliveries", id).get(Delivery.class);
        String endpoint = delivery.endpointId();
        return pages.show(Templates.delivery(
                delivery,
                endpoint != null
                        && api.at("webhook-endpoints", endpoint)
                                .get(Endpoint.class)
                                .status()
                                .equals("active")));
    }

    @POST
    @Path("/deliveries/{id}/retry")
    public Response retry(@RestPath String id) {
        api.at("webhook-deliveries", id, "retry").post();
        return pages.done("/webhooks/deliveries/" + id, say("delivery_retried"));
    }

    private Route deliveries() {
        return api.at("webhook-deliveries").passing("status", "event_id");
    }

    private Subscription subscription() {
        return new Subscription(form.text("url"), form.list("events"), form.isTicked("include_merchants"));
    }

    private Instant since() {
        try {
            return LocalDateTime.parse(form.text("since"))
                    .atZone(display.zone())
                    .toInstant();
        } catch (DateTimeException invalid) {
            throw Refused.field("since", Flaw.Kind.NOT_A_DATE);
        }
    }
}
