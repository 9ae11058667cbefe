package dev.girolane.orders.compat.partner;

import static dev.girolane.database.PanacheTransactions.PANACHE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.json.Json;
import dev.girolane.model.order.PartnerOrderView;
import dev.girolane.orders.catalogue.Entries;
import dev.girolane.orders.catalogue.PartnerTerms;
import dev.girolane.orders.partner.PartnerOrders;
import dev.girolane.orders.partner.SignUps;
import dev.girolane.orders.partner.rules.Market;
import dev.girolane.orders.partner.rules.PartnerOrder;
import dev.girolane.orders.partner.rules.TaxNumber;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.HttpCall;
import dev.girolane.web.caller.Open;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.Query;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.validation.Validator;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Each route takes any of several scopes, so the {@link PartnerAccessFilter} checks them. */
@Path("/api/partner-checkout")
@Tag(name = "Partner checkout")
@Open
@ResellersOnly
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class PartnerCheckoutResource {
    private final SignUps signUps;
    private final Database database;
    private final Idempotency idempotency;
    private final Validator validator;
    private final Clock clock;

    @Schema(name = "PartnerCheckoutCancellation")
    public record CancelRequest(
            @NotNull Long orderId,
            @Nullable @Size(max = 255) String reason) implements RequestBody {}

    PartnerCheckoutResource(
            SignUps signUps, Database database, Idempotency idempotency, Validator validator, Clock clock) {
        this.signUps = signUps;
        this.database = database;
        this.idempotency = idempotency;
        this.validator = validator;
        this.clock = clock;
    }

    @GET
    @Path("/options")
    @Operation(summary = "List what this reseller can and must order")
    public Uni<Discovery.Options> getPartnerOptions(@Context Call call) {
        return PartnerOrders.offerTo(call.caller()).map(Discovery::options);
    }

    @GET
    @Path("/zones")
    @Operation(summary = "List the billing countries and their zones")
    public Discovery.Zones getPartnerZones() {
        return Discovery.zones();
    }

    @GET
    @Path("/availability")
    @Operation(summary = "Ask whether an e-mail address, an ABN or an IRD number is in use")
    public Uni<Discovery.Availability> getPartnerAvailability(
            @Context Call call,
            @RestQuery("email") @Nullable String email,
            @RestQuery("abn") @Nullable String abn,
            @RestQuery("irdNumber") @Nullable String irdNumber) {
        Caller caller = call.caller();
        String address = email;
        String business = abn;
        String employer = irdNumber;
        if (address == null && business == null && employer == null) {
            throw Problem.invalid("email", "or abn or irdNumber is required");
        }
        return Entries.termsOf(caller)
                .chain(terms -> Uni.combine()
                        .all()
                        .unis(
                                findEmail(caller, terms, address),
                                findNumber(caller, terms, Market.AU, business),
                                findNumber(caller, terms, Market.NZ, employer))
                        .with(Discovery.Availability::new));
    }

    @POST
    @Path("/orders")
    @Operation(summary = "Price a sign-up, or make it", description = "Making it takes an Idempotency-Key.")
    @APIResponseSchema(value = OrderAnswers.Result.class, responseCode = "200")
    public Uni<Response> placePartnerOrder(@Context RoutingContext http, OrderRequest request) {
        HttpCall call = Call.of(http);
        PartnerAccessFilter.requireAny(
                call, request.dryRun() ? PartnerAccessFilter.PREVIEW : PartnerAccessFilter.WRITE);
        SignUps.Application application = request.toApplication();
        if (request.dryRun()) {
            return signUps.preview(database, call.caller(), application)
                    .map(quote -> Response.ok(OrderAnswers.preview(application.customer(), quote, clock.instant()))
                            .build());
        }
        if (http.request().getHeader("Idempotency-Key") == null) {
            throw new Problem(
                    400, "idempotency_key_required", "The header Idempotency-Key is required when dry_run is false.");
        }
        return idempotency
                .once(
                        call,
                        PANACHE,
                        transaction -> signUps.execute(
                                        transaction, call, application, PartnerAccessFilter.ownersOf(call))
                                .map(made ->
                                        Answer.ok(OrderAnswers.executed(made)).withSecret()))
                .map(Answer::toResponse)
                .map(PartnerCheckoutResource::markReplay);
    }

    @POST
    @Path("/orders/cancel")
    @Operation(summary = "Cancel a sign-up within 60 days")
    public Uni<OrderAnswers.Detail> cancelPartnerOrder(@Context RoutingContext http, CancelRequest request) {
        HttpCall call = Call.of(http);
        PartnerAccessFilter.requireAny(call, PartnerAccessFilter.CANCEL, PartnerAccessFilter.WRITE);
        return own(call.caller(), request.orderId())
                .chain(order -> PANACHE.transaction(
                        transaction -> signUps.cancel(transaction, call, order.id(), request.reason())))
                .map(this::detail);
    }

    @GET
    @Path("/orders/{order_id}")
    @Operation(summary = "Read a sign-up, with its history")
    public Uni<OrderAnswers.Detail> getPartnerCheckoutOrder(@Context Call call, @RestPath("order_id") String id) {
        return own(
                        call.caller(),
                        requireNonNull(Query.parse("order_id", id, Long::parseLong, "must be a whole number")))
                .map(this::detail);
    }

    @GET
    @Path("/orders")
    @Operation(summary = "List this reseller's sign-ups, newest first")
    public Uni<OrderAnswers.Listing> listPartnerCheckoutOrders(
            @Context Call call,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String limit,
            @RestQuery @Nullable String offset) {
        Caller caller = call.caller();
        PartnerOrderView.Status wanted =
                Query.parse("status", status, PartnerCheckoutResource::status, "must be complete (5) or cancelled (7)");
        int size = Query.integer("limit", limit, 1, 200, 50);
        int skipped = Query.integer("offset", offset, 0, Integer.MAX_VALUE, 0);
        return PartnerOrders.slice(database, caller, wanted, size, skipped)
                .chain(orders -> PartnerOrders.count(database, caller, wanted)
                        .map(total -> new OrderAnswers.Listing(
                                orders.stream().map(this::detail).toList(), total, size, skipped)));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Refusals.of(
                Problems.of(failure, http), http.request().method().name().equals("GET") ? "query" : "body");
    }

    @ServerExceptionMapper
    Response refuseRouting(WebApplicationException failure, RoutingContext http) {
        return refuse(failure, http);
    }

    private Uni<Discovery.Finding> findEmail(Caller caller, PartnerTerms terms, @Nullable String typed) {
        String email = typed == null ? null : typed.strip().toLowerCase(Locale.ROOT);
        return email != null
                        && validator
                                .validateValue(OrderRequest.Person.class, "email", email)
                                .isEmpty()
                ? PartnerOrders.ofEmail(database, caller.mode(), email)
                        .map(holder -> Discovery.finding(email, true, holder, terms))
                : Steps.just(Discovery.finding(email, false, Optional.empty(), terms));
    }

    private Uni<Discovery.Finding> findNumber(
            Caller caller, PartnerTerms terms, Market market, @Nullable String typed) {
        TaxNumber number = new TaxNumber(market, requireNonNullElse(typed, ""));
        return number.hasRightCheckDigits()
                ? PartnerOrders.ofTaxNumber(database, caller.mode(), number)
                        .map(holder -> Discovery.finding(number.digits(), true, holder, terms))
                : Steps.just(Discovery.finding(typed == null ? null : number.digits(), false, Optional.empty(), terms));
    }

    private Uni<PartnerOrder> own(Caller caller, long number) {
        return PartnerOrders.byNumber(database, caller.mode(), number).invoke(order -> {
            if (!order.reseller().equals(caller.accountId())) {
                throw Problem.forbidden("other_reseller", "This order is another reseller's.");
            }
        });
    }

    private OrderAnswers.Detail detail(PartnerOrder order) {
        return OrderAnswers.detail(order, clock.instant());
    }

    private static PartnerOrderView.Status status(String text) {
        return switch (text) {
            case "" + OrderAnswers.COMPLETE -> PartnerOrderView.Status.COMPLETE;
            case "" + OrderAnswers.CANCELLED -> PartnerOrderView.Status.CANCELLED;
            default -> Json.constant(PartnerOrderView.Status.class, text);
        };
    }

    private static Response markReplay(Response response) {
        return response.getHeaderString("Idempotent-Replayed") == null
                ? response
                : Response.fromResponse(response)
                        .entity(Json.read(new String((byte[]) response.getEntity(), UTF_8), OrderAnswers.Result.class)
                                .replayed())
                        .build();
    }
}
