package dev.girolane.orders.partner;

import dev.girolane.database.Database;
import dev.girolane.database.Sql;
import dev.girolane.events.order.PartnerOrderView;
import dev.girolane.orders.partner.rules.PartnerOrder;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.Query;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/partner-orders")
@Tag(name = "Partner orders")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class PartnerOrderResource {
    private final Letters letters;
    private final Database database;
    private final Idempotency idempotency;

    PartnerOrderResource(Letters letters, Database database, Idempotency idempotency) {
        this.letters = letters;
        this.database = database;
        this.idempotency = idempotency;
    }

    @GET
    @Scope("orders.read")
    @Operation(summary = "List a reseller's sign-ups", description = "The operator gets every reseller's.")
    public Uni<Page<PartnerOrderView>> listPartnerOrders(
            @Context RoutingContext http, @RestQuery @Nullable String status, @BeanParam Paging paging) {
        return paging.list(
                database,
                PartnerOrders.visibleTo(
                        new Call(http).caller(), Query.constant("status", status, PartnerOrderView.Status.class)),
                "o.id",
                row -> PartnerOrders.read(row).view());
    }

    @GET
    @Path("/{id}")
    @Scope("orders.read")
    @Operation(summary = "Read a sign-up")
    public Uni<PartnerOrderView> getPartnerOrder(@Context RoutingContext http, @RestPath String id) {
        return find(database, new Call(http), id).map(PartnerOrder::view);
    }

    @POST
    @Path("/{id}/welcome-email")
    @Scope("partner.checkout.write")
    @Operation(summary = "Send the customer the welcome e-mail, with a new link to choose a password")
    @APIResponseSchema(value = PartnerOrderView.class, responseCode = "200")
    public Uni<Response> sendPartnerWelcomeEmail(@Context RoutingContext http, @RestPath String id) {
        Call call = new Call(http);
        return idempotency.inTransaction(
                call,
                database,
                transaction -> find(transaction, call, id)
                        .call(order -> letters.welcome(transaction, call, order))
                        .map(order -> Answer.ok(order.view()).withSecret()));
    }

    private static Uni<PartnerOrder> find(Sql sql, Call call, String id) {
        return PartnerOrders.required(
                sql, PartnerOrders.visibleTo(call.caller(), null).plus("AND o.id = ?", id));
    }
}
