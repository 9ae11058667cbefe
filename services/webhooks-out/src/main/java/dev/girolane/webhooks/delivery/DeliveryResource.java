package dev.girolane.webhooks.delivery;

import dev.girolane.database.Database;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.webhooks.dispatch.DeliveryId;
import dev.girolane.webhooks.dispatch.DeliveryStatus;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/webhook-deliveries")
@Tag(name = "Webhooks")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class DeliveryResource {
    private final SendOnRequest send;
    private final Idempotency idempotency;
    private final Database database;

    DeliveryResource(SendOnRequest send, Idempotency idempotency, Database database) {
        this.send = send;
        this.idempotency = idempotency;
        this.database = database;
    }

    @GET
    @RequiresScope(Scope.WEBHOOKS_READ)
    @Operation(summary = "List webhook deliveries, each with its attempts")
    public Uni<Page<DeliveryView>> listWebhookDeliveries(
            @Context Call call,
            @RestQuery("endpoint_id") @Nullable String endpoint,
            @RestQuery("object_id") @Nullable String object,
            @RestQuery("event_id") @Nullable String event,
            @RestQuery("status") @Nullable DeliveryStatus status,
            @BeanParam Paging paging) {
        Deliveries.Filter filter = new Deliveries.Filter(endpoint, object, event, status);
        return Deliveries.page(database, call.caller(), filter, paging);
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.WEBHOOKS_READ)
    @Operation(summary = "Read a webhook delivery, with its body")
    public Uni<DeliveryView> getWebhookDelivery(@Context Call call, @RestPath String id) {
        return Deliveries.get(database, call.caller(), new DeliveryId(id));
    }

    @POST
    @Path("/{id}/retry")
    @RequiresScope(Scope.WEBHOOKS_WRITE)
    @Operation(summary = "Make another attempt now")
    @APIResponseSchema(value = DeliveryView.class, responseCode = "200")
    public Uni<Answer> retryWebhookDelivery(@Context Call call, @RestPath String id) {
        return idempotency.once(
                call,
                database,
                transaction -> send.retry(transaction, call.caller(), new DeliveryId(id))
                        .map(Answer::ok));
    }
}
