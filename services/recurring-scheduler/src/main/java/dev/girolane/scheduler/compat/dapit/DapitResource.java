package dev.girolane.scheduler.compat.dapit;

import dev.girolane.database.Database;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.scheduler.schedule.ChangeSchedules;
import dev.girolane.scheduler.schedule.CreateSchedule;
import dev.girolane.scheduler.schedule.Schedules;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleRules;
import dev.girolane.scheduler.schedule.rules.ScheduleUpdate;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

@Path("/api/recurring.php")
@Tag(name = "Dapit")
@RequiresScope(Scope.SCHEDULES_READ)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class DapitResource {
    private static final int USUAL_LIMIT = 1000;

    private final DapitParameters parameters;
    private final CreateSchedule creator;
    private final SetConfig configurer;
    private final Schedules schedules;
    private final ChangeSchedules changes;
    private final Database database;
    private final Idempotency idempotency;
    private final Clock clock;

    DapitResource(
            DapitParameters parameters,
            CreateSchedule creator,
            SetConfig configurer,
            Schedules schedules,
            ChangeSchedules changes,
            Database database,
            Idempotency idempotency,
            Clock clock) {
        this.parameters = parameters;
        this.creator = creator;
        this.configurer = configurer;
        this.schedules = schedules;
        this.changes = changes;
        this.database = database;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    @GET
    @Operation(
            summary = "List schedules, as Dapit does",
            description = "Takes `action=list_schedules`, and the key in `X-Api-Key`.")
    public Uni<Response> readDapitRecurring(@Context RoutingContext http) {
        if (actionOf(http, null) != DapitRequests.Action.LIST_SCHEDULES) {
            throw Problem.invalid("action", "changes something, so it must be sent by POST");
        }
        return list(http, null);
    }

    @POST
    @Operation(summary = "Run one of Dapit's recurring billing actions", description = "Takes the key in `X-Api-Key`.")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = DapitRequests.Chosen.class)))
    public Uni<Response> runDapitRecurring(@Context RoutingContext http, @Nullable String body) {
        return switch (actionOf(http, body)) {
            case LIST_SCHEDULES -> list(http, body);
            case CREATE_SCHEDULE ->
                creator.create(
                                allowed(http, Scope.SCHEDULES_WRITE),
                                parameters
                                        .read(http, body, DapitRequests.Create.class)
                                        .toSchedule(),
                                DapitAnswers::one)
                        .map(Answer::toResponse);
            case UPDATE_SCHEDULE ->
                update(allowed(http, Scope.SCHEDULES_WRITE), parameters.read(http, body, DapitRequests.Update.class));
            case SET_CONFIG ->
                configurer
                        .set(
                                allowed(http, Scope.MESSAGES_WRITE)
                                        .header("Authorization")
                                        .orElseThrow(),
                                parameters.read(http, body, DapitRequests.Config.class))
                        .map(configured -> DapitAnswers.json(200, configured));
        };
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        String error = problem.status() == 401
                ? "Missing or invalid API key"
                : problem.detail().replace("customer.", "customer_").replace("next_date", "next_billing_date");
        boolean badRequest = problem.status() == 422 || problem.code().startsWith("schedule_");
        return DapitAnswers.json(badRequest ? 400 : problem.status(), new DapitAnswers.Refused(false, error));
    }

    private DapitRequests.Action actionOf(RoutingContext http, @Nullable String body) {
        DapitRequests.Action action =
                parameters.read(http, body, DapitRequests.Chosen.class).action();
        if (action == null) {
            throw Problem.invalid("action", "must be create_schedule, list_schedules, update_schedule or set_config");
        }
        return action;
    }

    private Uni<Response> list(RoutingContext http, @Nullable String body) {
        DapitRequests.Listing request = parameters.read(http, body, DapitRequests.Listing.class);
        Caller caller = Call.of(http).caller();
        int limit = request.limit() == null ? USUAL_LIMIT : request.limit().intValue();
        int offset = request.offset() == null ? 0 : request.offset().intValue();
        return schedules
                .slice(database, caller, request.statuses(), limit, offset)
                .chain(found -> schedules
                        .count(database, caller, request.statuses())
                        .map(total -> DapitAnswers.json(
                                200,
                                new DapitAnswers.Many(
                                        true,
                                        found.stream()
                                                .map(DapitAnswers.Shown::of)
                                                .toList(),
                                        total))));
    }

    private Uni<Response> update(Call call, DapitRequests.Update request) {
        Schedules.Key key =
                Schedules.Key.ofNumber(call.caller(), request.scheduleId().longValue());
        return idempotency
                .once(
                        call,
                        database,
                        transaction -> changes.toSchedule(
                                        transaction,
                                        key,
                                        schedule -> request.changesTerms()
                                                ? request.toChange(schedule.terms()
                                                                .price()
                                                                .currency())
                                                        .applyTo(schedule, clock.instant())
                                                : ScheduleUpdate.quiet(schedule))
                                .chain(() -> changes.toSchedule(
                                        transaction, key, schedule -> withStatus(schedule, request.status())))
                                .map(DapitAnswers::one))
                .map(Answer::toResponse);
    }

    private ScheduleUpdate withStatus(Schedule schedule, DapitRequests.@Nullable Status status) {
        if (status == null) {
            return ScheduleUpdate.quiet(schedule);
        }
        return switch (status) {
            case ACTIVE -> ScheduleRules.resume(schedule, clock.instant());
            case PAUSED -> ScheduleRules.pause(schedule);
            case CANCELLED -> ScheduleRules.cancel(schedule, ScheduleView.Reason.MERCHANT);
            case COMPLETED -> throw Problem.invalid("status", "must be active, paused or cancelled");
        };
    }

    /** One route serves every action, so an action that writes checks its own scope. */
    private static Call allowed(RoutingContext http, Scope scope) {
        Call call = Call.of(http);
        call.caller().requireActive();
        if (!call.caller().hasScope(scope)) {
            throw Problem.forbidden("insufficient_scope", "This needs the scope " + scope.wireName() + ".");
        }
        return call;
    }
}
