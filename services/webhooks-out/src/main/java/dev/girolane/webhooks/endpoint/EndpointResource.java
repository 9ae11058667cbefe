package dev.girolane.webhooks.endpoint;

import dev.girolane.database.Database;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/webhook-endpoints")
@Tag(name = "Webhooks")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class EndpointResource {
    private final CreateEndpoint creator;
    private final Endpoints endpoints;
    private final Database database;

    EndpointResource(CreateEndpoint creator, Endpoints endpoints, Database database) {
        this.creator = creator;
        this.endpoints = endpoints;
        this.database = database;
    }

    @POST
    @Scope("webhooks.write")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Add a webhook endpoint")
    @APIResponseSchema(value = EndpointView.class, responseCode = "201")
    public Uni<Response> createWebhookEndpoint(RoutingContext http, NewEndpoint request) {
        return creator.create(new Call(http), request);
    }

    @GET
    @Scope("webhooks.read")
    @Operation(summary = "List webhook endpoints")
    public Uni<Page<EndpointView>> listWebhookEndpoints(RoutingContext http, @BeanParam Paging paging) {
        return endpoints
                .page(database, new Call(http).caller(), paging)
                .map(page -> page.map(endpoint -> endpoint.view(null)));
    }

    @GET
    @Path("/{id}")
    @Scope("webhooks.read")
    @Operation(summary = "Read a webhook endpoint")
    public Uni<EndpointView> getWebhookEndpoint(RoutingContext http, @RestPath String id) {
        return endpoints
                .get(database, new Call(http).caller(), new EndpointId(id))
                .map(endpoint -> endpoint.view(null));
    }

    @DELETE
    @Path("/{id}")
    @Scope("webhooks.write")
    @Operation(summary = "Delete a webhook endpoint, with what is waiting for it")
    public Uni<EndpointView> deleteWebhookEndpoint(RoutingContext http, @RestPath String id) {
        return endpoints
                .delete(database, new Call(http).caller(), new EndpointId(id))
                .map(endpoint -> endpoint.view(null));
    }
}
