package dev.girolane.orders.partner;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import dev.girolane.database.Database;
import dev.girolane.database.Sql;
import dev.girolane.model.order.PartnerOrderView;
import dev.girolane.orders.partner.rules.PartnerOrder;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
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

@Path("/v1/partner-orders")
@Tag(name = "Partner orders")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class PartnerOrderResource {
    private final SignUpEmails emails;
    private final Database database;
    private final Idempotency idempotency;

    PartnerOrderResource(SignUpEmails emails, Database database, Idempotency idempotency) {
        this.emails = emails;
        this.database = database;
        this.idempotency = idempotency;
    }

    @GET
    @RequiresScope(Scope.ORDERS_READ)
    @Operation(summary = "List a reseller's sign-ups", description = "The operator gets every reseller's.")
    public Uni<Page<PartnerOrderView>> listPartnerOrders(
            @Context Call call,
            @RestQuery("status") PartnerOrderView.@Nullable Status status,
            @BeanParam Paging paging) {
        return paging.list(
                database,
                PartnerOrders.visibleTo(call.caller(), status),
                "o.id",
                row -> PartnerOrders.read(row).view());
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.ORDERS_READ)
    @Operation(summary = "Read a sign-up")
    public Uni<PartnerOrderView> getPartnerOrder(@Context Call call, @RestPath String id) {
        return find(database, call, id).map(PartnerOrder::view);
    }

    @POST
    @Path("/{id}/welcome-email")
    @RequiresScope(Scope.PARTNER_CHECKOUT_WRITE)
    @Operation(summary = "Send the customer the welcome e-mail, with a new link to choose a password")
    @APIResponseSchema(value = PartnerOrderView.class, responseCode = "200")
    public Uni<Answer> sendPartnerWelcomeEmail(@Context Call call, @RestPath String id) {
        return idempotency.once(
                call,
                PANACHE,
                transaction -> find(transaction, call, id)
                        .call(order -> emails.welcome(transaction, call, order))
                        .map(order -> Answer.ok(order.view()).withSecret()));
    }

    private static Uni<PartnerOrder> find(Sql sql, Call call, String id) {
        return PartnerOrders.required(
                sql, PartnerOrders.visibleTo(call.caller(), null).plus("AND o.id = ?", id));
    }
}
