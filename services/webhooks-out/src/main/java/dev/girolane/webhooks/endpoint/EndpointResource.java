package dev.girolane.webhooks.endpoint;

import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.input.Query;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBodySchema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/webhook-endpoints")
@Tag(name = "Webhooks")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class EndpointResource {
    private static final int DAY_SECONDS = 86_400;

    private final ManageEndpoints manage;
    private final Endpoints endpoints;

    EndpointResource(ManageEndpoints manage, Endpoints endpoints) {
        this.manage = manage;
        this.endpoints = endpoints;
    }

    @POST
    @RequiresScope(Scope.WEBHOOKS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Add a webhook endpoint")
    @APIResponseSchema(value = EndpointView.class, responseCode = "201")
    public Uni<Answer> createWebhookEndpoint(@Context Call call, NewEndpoint request) {
        return manage.create(inCharge(call), request);
    }

    @GET
    @RequiresScope(Scope.WEBHOOKS_READ)
    @Operation(summary = "List webhook endpoints")
    public Uni<Page<EndpointView>> listWebhookEndpoints(@Context Call call, @BeanParam Paging paging) {
        return endpoints.page(call.caller(), paging).map(page -> page.map(endpoint -> endpoint.view(null)));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.WEBHOOKS_READ)
    @Operation(summary = "Read a webhook endpoint")
    public Uni<EndpointView> getWebhookEndpoint(@Context Call call, @RestPath String id) {
        return endpoints.get(call.caller(), new EndpointId(id)).map(endpoint -> endpoint.view(null));
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope(Scope.WEBHOOKS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Change a webhook endpoint")
    public Uni<EndpointView> changeWebhookEndpoint(@Context Call call, @RestPath String id, EndpointChange change) {
        return manage.change(inCharge(call).caller(), new EndpointId(id), change)
                .map(endpoint -> endpoint.view(null));
    }

    @DELETE
    @Path("/{id}")
    @RequiresScope(Scope.WEBHOOKS_WRITE)
    @Operation(summary = "Delete a webhook endpoint, with its deliveries")
    public Uni<EndpointView> deleteWebhookEndpoint(@Context Call call, @RestPath String id) {
        return endpoints.delete(inCharge(call).caller(), new EndpointId(id)).map(endpoint -> endpoint.view(null));
    }

    @POST
    @Path("/{id}/pause")
    @RequiresScope(Scope.WEBHOOKS_WRITE)
    @Operation(summary = "Hold an endpoint's deliveries back")
    @APIResponseSchema(value = EndpointView.class, responseCode = "200")
    public Uni<Answer> pauseWebhookEndpoint(@Context Call call, @RestPath String id) {
        return manage.setStatus(inCharge(call), new EndpointId(id), EndpointStatus.PAUSED);
    }

    @POST
    @Path("/{id}/resume")
    @RequiresScope(Scope.WEBHOOKS_WRITE)
    @Operation(summary = "Make a paused or disabled endpoint active")
    @APIResponseSchema(value = EndpointView.class, responseCode = "200")
    public Uni<Answer> resumeWebhookEndpoint(@Context Call call, @RestPath String id) {
        return manage.setStatus(call, new EndpointId(id), EndpointStatus.ACTIVE);
    }

    @POST
    @Path("/{id}/rotate-secret")
    @RequiresScope(Scope.WEBHOOKS_WRITE)
    @Operation(
            summary = "Replace an endpoint's secret",
            description = "The old secret also signs for `overlap_seconds`: 24 hours by default.")
    @APIResponseSchema(value = EndpointView.class, responseCode = "200")
    public Uni<Answer> rotateWebhookSecret(
            @Context Call call,
            @RestPath String id,
            @RestQuery("overlap_seconds") @Nullable String inQuery,
            @RequestBodySchema(Rotation.class) @Nullable String body) {
        String overlap = Rotation.overlapIn(body).orElse(inQuery);
        return manage.rotate(
                inCharge(call),
                new EndpointId(id),
                Duration.ofSeconds(Query.integer("overlap_seconds", overlap, 0, 7 * DAY_SECONDS, DAY_SECONDS)));
    }

    /** With an endpoint's secret or its URL, a reseller could tell its merchant that an unpaid order was paid. */
    private static Call inCharge(Call call) {
        call.caller().requireInCharge("webhook endpoints");
        return call;
    }
}
