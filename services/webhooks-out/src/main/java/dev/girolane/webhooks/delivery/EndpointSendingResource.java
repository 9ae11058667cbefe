package dev.girolane.webhooks.delivery;

import dev.girolane.database.Database;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.webhooks.endpoint.EndpointId;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/webhook-endpoints")
@Tag(name = "Webhooks")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class EndpointSendingResource {
    private final SendOnRequest send;
    private final Idempotency idempotency;
    private final Database database;

    EndpointSendingResource(SendOnRequest send, Idempotency idempotency, Database database) {
        this.send = send;
        this.idempotency = idempotency;
        this.database = database;
    }

    @POST
    @Path("/{id}/test")
    @RequiresScope(Scope.WEBHOOKS_WRITE)
    @Operation(summary = "Send an endpoint a test event")
    @APIResponseSchema(value = DeliveryView.class, responseCode = "201")
    public Uni<Answer> testWebhookEndpoint(@Context Call call, @RestPath String id) {
        return idempotency.once(
                call,
                database,
                transaction -> send.test(transaction, call.caller(), new EndpointId(id))
                        .map(Answer::created));
    }

    @POST
    @Path("/{id}/replay")
    @RequiresScope(Scope.WEBHOOKS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Send an endpoint the events since a time")
    @APIResponseSchema(value = Replayed.class, responseCode = "200")
    public Uni<Answer> replayWebhookEvents(@Context Call call, @RestPath String id, ReplayRequest request) {
        return idempotency.once(
                call,
                database,
                transaction -> send.replay(transaction, call.caller(), new EndpointId(id), request)
                        .map(Answer::ok));
    }
}
