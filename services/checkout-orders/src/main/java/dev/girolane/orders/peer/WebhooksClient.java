package dev.girolane.orders.peer;

import dev.girolane.web.paging.Page;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Is called with the caller's own token, so that it can do nothing that the caller could not. */
@Path("/v1")
@RegisterRestClient(configKey = "webhooks")
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface WebhooksClient {
    record NewEndpoint(String url, String format) {}

    record NewUrl(String url) {}

    record Endpoint(
            String id,
            @Nullable String url,
            String status,
            @Nullable String secret) {
        @Override
        public String toString() {
            return "Endpoint[" + id + "]";
        }
    }

    @Schema(name = "ShopWebhookLog")
    record Delivery(
            String id,
            String eventId,
            String eventType,
            String status,
            List<Attempt> attempts,
            @Nullable Instant nextAttemptAt,
            Instant createdAt) {}

    @Schema(name = "ShopWebhookAttempt")
    record Attempt(
            int number,
            Instant startedAt,
            @Nullable Integer responseStatus,
            @Nullable String responseBody,
            @Nullable String error) {}

    @POST
    @Path("/webhook-endpoints")
    Uni<Endpoint> add(
            @RestHeader("Authorization") String token, @RestHeader("Idempotency-Key") String key, NewEndpoint endpoint);

    @GET
    @Path("/webhook-endpoints/{id}")
    Uni<Endpoint> get(@RestHeader("Authorization") String token, @RestPath String id);

    @PATCH
    @Path("/webhook-endpoints/{id}")
    Uni<Endpoint> move(@RestHeader("Authorization") String token, @RestPath String id, NewUrl url);

    @POST
    @Path("/webhook-endpoints/{id}/resume")
    Uni<Endpoint> resume(@RestHeader("Authorization") String token, @RestPath String id);

    @GET
    @Path("/webhook-deliveries")
    Uni<Page<Delivery>> deliveries(
            @RestHeader("Authorization") String token,
            @RestQuery("endpoint_id") String endpoint,
            @RestQuery("object_id") @Nullable String object,
            @RestQuery int limit);
}
