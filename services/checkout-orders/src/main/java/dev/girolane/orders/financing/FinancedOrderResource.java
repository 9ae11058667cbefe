package dev.girolane.orders.financing;

import static dev.girolane.database.PanacheTransactions.PANACHE;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Conditions;
import dev.girolane.database.PanacheTransactions;
import dev.girolane.model.json.Json;
import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.orders.financing.rules.FinancedOrder;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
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

@Path("/")
@Tag(name = "Financed orders")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class FinancedOrderResource {

    private final FinancedOrders orders;
    private final Idempotency idempotency;

    public record NewFinancingDecision(FinancedOrderView.@NotNull Decision decision) implements RequestBody {}

    private enum Stage {
        PENDING,
        APPROVED,
        DECLINED
    }

    FinancedOrderResource(FinancedOrders orders, Idempotency idempotency) {
        this.orders = orders;
        this.idempotency = idempotency;
    }

    @GET
    @Path("/v1/financed-orders")
    @RequiresScope(Scope.ORDERS_READ)
    @Operation(summary = "List a shop's financed orders")
    public Uni<Page<FinancedOrderView>> listFinancedOrders(
            @Context Call call,
            @RestQuery("status") FinancedOrderView.@Nullable Status status,
            @BeanParam Paging paging) {
        Caller shop = call.caller();
        FinancedOrderView.Status wanted = status;
        return page(
                Conditions.ownedBy(shop.accountId(), shop.mode())
                        .equalIfGiven("status", wanted == null ? null : Json.name(wanted)),
                paging);
    }

    @GET
    @Path("/v1/financed-orders/{id}")
    @RequiresScope(Scope.ORDERS_READ)
    @Operation(summary = "Read a financed order")
    public Uni<FinancedOrderView> getFinancedOrder(@Context Call call, @RestPath String id) {
        return OrderKey.of(call.caller(), id).get().map(FinancedOrder::view);
    }

    @GET
    @Path("/v1/financing-applications")
    @RequiresScope(Scope.FINANCING_DECIDE)
    @Operation(
            summary = "List every shop's signed orders",
            description = "`decision` is `pending` by default, or `approved` or `declined`.")
    public Uni<Page<FinancedOrderView>> listFinancingApplications(
            @Context Call call, @RestQuery("decision") @Nullable Stage decision, @BeanParam Paging paging) {
        return page(
                Conditions.inMode(call.caller().mode())
                        .equalIfGiven("decision", Json.name(requireNonNullElse(decision, Stage.PENDING))),
                paging);
    }

    @GET
    @Path("/v1/financing-applications/{id}")
    @RequiresScope(Scope.FINANCING_DECIDE)
    @Operation(summary = "Read a signed order")
    public Uni<FinancedOrderView> getFinancingApplication(@Context Call call, @RestPath String id) {
        return OrderKey.ofApplication(call.caller(), id).get().map(FinancedOrder::view);
    }

    @POST
    @Path("/v1/financing-applications/{id}/decide")
    @RequiresScope(Scope.FINANCING_DECIDE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Approve or decline a signed order",
            description = "The account that approves it is paid its instalments.")
    @APIResponseSchema(value = FinancedOrderView.class, responseCode = "200")
    public Uni<Answer> decideFinancingApplication(
            @Context Call call, @RestPath String id, NewFinancingDecision request) {
        FinancedOrder.Verdict verdict =
                new FinancedOrder.Verdict(request.decision(), FinancedOrders.party(call.caller()));
        return idempotency.once(
                call,
                PANACHE,
                transaction -> orders.change(
                                transaction,
                                call,
                                OrderKey.ofApplication(call.caller(), id),
                                (order, now) -> order.decided(verdict, now))
                        .map(order -> Answer.ok(order.view()).withSecret()));
    }

    private static Uni<Page<FinancedOrderView>> page(Conditions conditions, Paging paging) {
        Conditions wanted = conditions.newestFirstBelow(paging.upperBound());
        return PanacheTransactions.inSession(
                        () -> StoredFinancedOrder.<StoredFinancedOrder>find(wanted.query(), wanted.values())
                                .range(0, paging.size())
                                .list())
                .map(found -> paging.page(found).map(stored -> stored.order().view()));
    }
}
