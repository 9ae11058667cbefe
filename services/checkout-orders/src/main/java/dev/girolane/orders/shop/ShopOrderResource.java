package dev.girolane.orders.shop;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import dev.girolane.database.Steps;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.order.ShopOrderView;
import dev.girolane.orders.payment.PaymentListener;
import dev.girolane.orders.peer.OnBehalf;
import dev.girolane.orders.peer.PaymentsClient;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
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
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/shop-orders")
@Tag(name = "Shop orders")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ShopOrderResource {
    private final PlaceShopOrder placer;
    private final ShopOrders orders;
    private final PaymentsClient payments;
    private final Idempotency idempotency;

    ShopOrderResource(
            PlaceShopOrder placer, ShopOrders orders, @RestClient PaymentsClient payments, Idempotency idempotency) {
        this.placer = placer;
        this.orders = orders;
        this.payments = payments;
        this.idempotency = idempotency;
    }

    @POST
    @RequiresScope(Scope.ORDERS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Order items of the catalogue")
    @APIResponseSchema(value = ShopOrderView.class, responseCode = "201")
    public Uni<Answer> createShopOrder(@Context Call call, NewShopOrder request) {
        return placer.place(call, request);
    }

    @GET
    @RequiresScope(Scope.ORDERS_READ)
    @Operation(summary = "List shop orders")
    public Uni<Page<ShopOrderView>> listShopOrders(
            @Context Call call,
            @RestQuery("status") ShopOrderView.@Nullable Status status,
            @RestQuery("shop_id") @Nullable String shop,
            @RestQuery("reference") @Nullable String reference,
            @BeanParam Paging paging) {
        ShopOrders.Filter filter = new ShopOrders.Filter(status, shop, reference);
        return orders.page(call.caller(), filter, paging);
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.ORDERS_READ)
    @Operation(summary = "Read a shop order")
    public Uni<ShopOrderView> getShopOrder(@Context Call call, @RestPath String id) {
        return orders.get(call.caller(), id);
    }

    @POST
    @Path("/{id}/cancel")
    @RequiresScope(Scope.ORDERS_WRITE)
    @Operation(summary = "Cancel an unpaid order and its payment", description = "Also needs the scope payments.write.")
    @APIResponseSchema(value = ShopOrderView.class, responseCode = "200")
    public Uni<Answer> cancelShopOrder(@Context Call call, @RestPath String id) {
        return idempotency.once(
                call,
                () -> orders.get(call.caller(), id)
                        .call(order -> order.status() == ShopOrderView.Status.CANCELED
                                ? Steps.done()
                                : cancelPayment(call, order))
                        .chain(() -> orders.get(call.caller(), id))
                        .map(order -> Answer.ok(order).withSecret()));
    }

    /** The payment decides, because only {@code collections} knows whether money is on its way. */
    private Uni<?> cancelPayment(Call call, ShopOrderView order) {
        PaymentId id = order.paymentId();
        if (id == null
                || (order.status() != ShopOrderView.Status.OPEN && order.status() != ShopOrderView.Status.FAILED)) {
            throw Problem.conflict(
                    "order_not_open",
                    "This order is " + Json.name(order.status())
                            + ". Only an open or failed one can be canceled; refund a paid one's payment.");
        }
        return Problems.relayed(payments.cancel(OnBehalf.token(call), id.value())
                        .onFailure(Problems::isUnknownToService)
                        .transform(notMadeYet -> Problem.unavailable()))
                .map(payment -> new PaymentListener.News(
                        id, payment.status(), payment.version(), payment.settledAt(), payment.metadata()))
                .chain(news -> PANACHE.transaction(transaction ->
                        orders.hear(transaction, news, call.traceparent()).replaceWithVoid()));
    }
}
