package dev.girolane.orders.compat.leasecloud;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.girolane.model.order.OrderId;
import dev.girolane.orders.financing.FinancedOrders;
import dev.girolane.orders.financing.OrderKey;
import dev.girolane.orders.financing.rules.FinancedOrder;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.Parameters;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.validation.Validator;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.function.BiFunction;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

@Path("/")
@Tag(name = "LeaseCloud")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class LeaseCloudResource {
    private static final String SNIPPET = """
            <div id="leasecloud_leaseflow_container">
            <iframe src="%s" title="Leasing" style="display:block;width:100%%;height:1300px;border:0"></iframe>
            <script src="%s/financing/assets/host.js"></script>
            </div>""";

    private final FinancedOrders orders;
    private final Idempotency idempotency;
    private final Validator validator;
    private final String publicUrl;

    @Schema(name = "LeaseCloudCheckout")
    public record Checkout(
            String html, @JsonProperty("orderId") OrderId orderId) {}

    @Schema(name = "LeaseCloudShipment")
    public record Shipment(
            @JsonProperty("shippedAt") @Nullable String shippedAt) implements RequestBody.Tolerant {
        /** A time with no offset is in UTC, and a date means its first moment. */
        Instant or(Instant now) {
            if (shippedAt == null) {
                return now;
            }
            try {
                TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                        shippedAt.length() == 10
                                ? shippedAt + "T00:00"
                                : shippedAt.replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"),
                        OffsetDateTime::from,
                        LocalDateTime::from);
                return time instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : Instant.from(time);
            } catch (DateTimeException unreadable) {
                throw Problem.invalid("shipped_at", "must be an ISO 8601 time, such as 2027-01-31T09:00:00.000Z");
            }
        }
    }

    LeaseCloudResource(FinancedOrders orders, Idempotency idempotency, Validator validator, Platform platform) {
        this.orders = orders;
        this.idempotency = idempotency;
        this.validator = validator;
        this.publicUrl = platform.publicUrl();
    }

    @POST
    @Path("/v1/orders")
    @RequiresScope(Scope.ORDERS_WRITE)
    @Operation(summary = "Start a leasing checkout")
    @APIResponseSchema(value = Checkout.class, responseCode = "200")
    public Uni<Answer> createLeaseCloudOrder(@Context Call call, CartRequest request) {
        return idempotency.once(
                call,
                PANACHE,
                transaction -> orders.create(transaction, call, request.toCart(null))
                        .map(order -> Answer.ok(checkout(order)).withSecret()));
    }

    @PATCH
    @Path("/v1/orders/{orderId}")
    @RequiresScope(Scope.ORDERS_WRITE)
    @Operation(summary = "Change an order that is not signed yet")
    public Uni<Checkout> updateLeaseCloudOrder(@Context Call call, @RestPath String orderId, CartRequest request) {
        return PANACHE.transaction(transaction -> orders.replaceCart(transaction, call, orderId, request::toCart))
                .map(this::checkout);
    }

    @POST
    @Path("/v1/orders/{orderId}")
    @RequiresScope(Scope.ORDERS_WRITE)
    @Operation(summary = "The same as PATCH")
    public Uni<Checkout> replaceLeaseCloudOrder(@Context Call call, @RestPath String orderId, CartRequest request) {
        return updateLeaseCloudOrder(call, orderId, request);
    }

    @GET
    @Path("/v2/orders/{orderId}")
    @RequiresScope(Scope.ORDERS_READ)
    @Operation(summary = "Read an order")
    public Uni<OrderAnswer> getLeaseCloudOrder(@Context Call call, @RestPath String orderId) {
        return OrderKey.of(call.caller(), orderId).get().map(OrderAnswer::of);
    }

    @POST
    @Path("/v2/orders/{orderId}/cancel")
    @RequiresScope(Scope.ORDERS_WRITE)
    @Operation(summary = "Cancel an order that is not signed yet")
    public Uni<Response> cancelLeaseCloudOrder(@Context RoutingContext http, @RestPath String orderId) {
        return change(http, orderId, FinancedOrder::cancelled);
    }

    @POST
    @Path("/v2/orders/{orderId}/shipped")
    @RequiresScope(Scope.ORDERS_WRITE)
    @Operation(summary = "Say that an order has been shipped, which starts its instalments")
    @org.eclipse.microprofile.openapi.annotations.parameters.RequestBody(
            required = false,
            content =
                    @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Shipment.class)))
    public Uni<Response> shipLeaseCloudOrder(@Context RoutingContext http, @RestPath String orderId) {
        return Parameters.of(http)
                .map(given -> given.as(Shipment.class, validator))
                .chain(shipment -> change(http, orderId, (order, now) -> order.shipped(shipment.or(now), now)));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Errors.of(Problems.of(failure, http));
    }

    @ServerExceptionMapper
    Response refuseRouting(WebApplicationException failure, RoutingContext http) {
        return refuse(failure, http);
    }

    private Uni<Response> change(
            RoutingContext http, String id, BiFunction<FinancedOrder, Instant, FinancedOrder> rule) {
        Call call = Call.of(http);
        return PANACHE.transaction(
                        transaction -> orders.change(transaction, call, OrderKey.of(call.caller(), id), rule))
                .map(order -> Response.ok().build());
    }

    private Checkout checkout(FinancedOrder order) {
        return new Checkout(
                SNIPPET.formatted(orders.checkoutUrl(order), publicUrl),
                order.header().id());
    }
}
