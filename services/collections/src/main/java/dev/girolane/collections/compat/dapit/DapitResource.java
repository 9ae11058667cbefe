package dev.girolane.collections.compat.dapit;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.compat.Conversions;
import dev.girolane.database.Steps;
import dev.girolane.web.caller.AccessFilter;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.HttpCall;
import dev.girolane.web.caller.Open;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.input.Parameters;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.validation.Validator;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.OPTIONS;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** One URL for every action. Each takes either a session's token, from any origin, or a key with that action's scope. */
@Path("/api/gateway/gateway.php")
@Open
@Tag(name = "Dapit")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class DapitResource {
    private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";
    private static final String KEY_ACTIONS =
            "create_session, payment_status, list_transactions, create_refund, send_refund, list_refunds, settlement_report and dashboard";
    private static final String TOKEN_ACTIONS = "create_invoice, confirm_paid, check_payment and get_session";
    private static final String DESCRIPTION = "Takes `action` and its parameters in the query or in a JSON body. "
            + KEY_ACTIONS + " take a key, in `X-Gateway-Key` or `api_key`. " + TOKEN_ACTIONS
            + " take only a session's `token`.";

    private final AccessFilter access;
    private final Validator validator;
    private final Sessions sessions;
    private final SessionActions opening;
    private final Polling polling;
    private final RefundActions refunds;
    private final ReportActions reports;

    public record DapitError(boolean success, String error) {}

    DapitResource(
            AccessFilter access,
            Validator validator,
            Sessions sessions,
            SessionActions opening,
            Polling polling,
            RefundActions refunds,
            ReportActions reports) {
        this.access = access;
        this.validator = validator;
        this.sessions = sessions;
        this.opening = opening;
        this.polling = polling;
        this.refunds = refunds;
        this.reports = reports;
    }

    @POST
    @Operation(summary = "Call an action of Dapit's instant payments API", description = DESCRIPTION)
    public Uni<Response> postDapitAction(@Context RoutingContext http) {
        return Parameters.of(http).chain(given -> act(Call.of(http), given));
    }

    @GET
    @Operation(summary = "Call an action of Dapit's instant payments API by GET", description = DESCRIPTION)
    public Uni<Response> getDapitAction(@Context RoutingContext http) {
        return postDapitAction(http);
    }

    /** No header that carries a key is allowed, because a key does not belong in a browser. */
    @OPTIONS
    @Operation(hidden = true)
    public Response allowBrowsers() {
        return Response.noContent()
                .header(ALLOW_ORIGIN, "*")
                .header("Access-Control-Allow-Methods", "GET, POST")
                .header("Access-Control-Allow-Headers", "Content-Type")
                .header("Access-Control-Max-Age", "7200")
                .build();
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        return Conversions.json(
                problem.code().equals("not_waiting") ? 400 : Conversions.status(problem),
                new DapitError(false, problem.status() == 401 ? "Missing or invalid API key" : problem.detail()));
    }

    private Uni<Response> act(HttpCall call, Parameters given) {
        call.http().response().putHeader("Cache-Control", "no-store");
        return switch (requireNonNullElse(given.text("action"), "")) {
            case "create_invoice" -> withToken(call, given, opening::invoice);
            case "confirm_paid" -> withToken(call, given, polling::start);
            case "check_payment" -> withToken(call, given, polling::check);
            case "get_session" -> withToken(call, given, session -> Steps.just(SessionActions.view(session)));
            case "create_session" ->
                withKey(
                        call,
                        Scope.PAYMENTS_WRITE,
                        () -> opening.create(call, given.as(DapitRequests.NewSession.class, validator))
                                .map(Answer::toResponse));
            case "payment_status" ->
                withKey(
                        call,
                        Scope.PAYMENTS_READ,
                        () -> ok(opening.status(call.caller(), given.as(DapitRequests.Lookup.class, validator))));
            case "list_transactions" ->
                withKey(
                        call,
                        Scope.PAYMENTS_READ,
                        () -> ok(opening.list(call.caller(), given.as(DapitRequests.Listing.class, validator))));
            case "create_refund" ->
                withKey(
                        call,
                        Scope.REFUNDS_WRITE,
                        () -> refunds.create(call, given.as(DapitRequests.Refund.class, validator))
                                .map(Answer::toResponse));
            case "send_refund" ->
                withKey(
                        call,
                        Scope.REFUNDS_WRITE,
                        () -> refunds.send(call, given.as(DapitRequests.Sending.class, validator))
                                .map(Answer::toResponse));
            case "list_refunds" ->
                withKey(
                        call,
                        Scope.REFUNDS_READ,
                        () -> ok(refunds.list(call.caller(), given.as(DapitRequests.Listing.class, validator))));
            case "settlement_report" ->
                withKey(
                        call,
                        Scope.REPORTS_READ,
                        () -> ok(reports.settlement(call.caller(), given.as(DapitRequests.Dates.class, validator))));
            case "dashboard" -> withKey(call, Scope.REPORTS_READ, () -> ok(reports.dashboard(call.caller())));
            default ->
                withKey(
                        call,
                        Scope.PAYMENTS_READ,
                        () -> Uni.createFrom()
                                .failure(Problem.invalid(
                                        "action",
                                        "is unknown: a key takes " + KEY_ACTIONS + ", and a token " + TOKEN_ACTIONS)));
        };
    }

    private Uni<Response> withToken(HttpCall call, Parameters given, Function<Session, Uni<? extends Record>> action) {
        call.http().response().putHeader(ALLOW_ORIGIN, "*");
        return sessions.withToken(given.as(DapitRequests.Token.class, validator).token())
                .chain(session -> ok(action.apply(session)));
    }

    private Uni<Response> withKey(HttpCall call, Scope scope, Supplier<Uni<Response>> action) {
        return access.require(call.http(), scope).chain(admitted -> action.get());
    }

    private static Uni<Response> ok(Uni<? extends Record> answer) {
        return answer.map(body -> Conversions.json(200, body));
    }
}
