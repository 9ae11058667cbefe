package dev.girolane.scheduler.schedule;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.scheduler.schedule.rules.Rhythm;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleRules;
import dev.girolane.scheduler.schedule.rules.ScheduleUpdate;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.Query;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/schedules")
@Tag(name = "Schedules")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ScheduleResource {
    private final CreateSchedule creator;
    private final Schedules schedules;
    private final Cycles cycles;
    private final ChangeSchedules changes;
    private final CustomerMerges merges;
    private final DirectDebits debits;
    private final ScheduleViews views;
    private final Database database;
    private final Idempotency idempotency;
    private final Clock clock;

    public record NewSchedulePreview(
            @NotNull @Valid NewRecurrence recurrence,
            @NotNull LocalDate startDate,

            @Schema(description = "12 by default.") @Nullable @Positive @Max(500)
            Integer count)
            implements RequestBody {}

    public record SchedulePreview(List<LocalDate> dates) {}

    ScheduleResource(
            CreateSchedule creator,
            Schedules schedules,
            Cycles cycles,
            ChangeSchedules changes,
            CustomerMerges merges,
            DirectDebits debits,
            ScheduleViews views,
            Database database,
            Idempotency idempotency,
            Clock clock) {
        this.creator = creator;
        this.schedules = schedules;
        this.cycles = cycles;
        this.changes = changes;
        this.merges = merges;
        this.debits = debits;
        this.views = views;
        this.database = database;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    @POST
    @RequiresScope(Scope.SCHEDULES_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Bill a customer again and again")
    @APIResponseSchema(value = ScheduleView.class, responseCode = "201")
    public Uni<Answer> createSchedule(@Context Call call, NewSchedule request) {
        return creator.create(
                call, request, schedule -> Answer.created(views.of(schedule)).withSecret());
    }

    @POST
    @Path("/preview")
    @RequiresScope(Scope.SCHEDULES_READ)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "List the dates of a recurrence, and store nothing")
    public SchedulePreview previewSchedule(NewSchedulePreview request) {
        if (request.startDate().isBefore(LocalDate.EPOCH) || request.startDate().isAfter(Rhythm.LAST_DAY)) {
            throw Problem.invalid("start_date", "must be from " + LocalDate.EPOCH + " to " + Rhythm.LAST_DAY);
        }
        Rhythm rhythm = Rhythm.from(request.recurrence().checked(), request.startDate());
        return new SchedulePreview(rhythm.dates(rhythm.first(), requireNonNullElse(request.count(), 12)));
    }

    @GET
    @RequiresScope(Scope.SCHEDULES_READ)
    @Operation(summary = "List schedules")
    public Uni<Page<ScheduleView>> listSchedules(
            @Context Call call,
            @RestQuery("status") ScheduleView.@Nullable Status status,
            @RestQuery("customer_id") @Nullable String customerId,
            @BeanParam Paging paging) {
        return schedules
                .page(database, call.caller(), status, Query.text("customer_id", customerId), paging)
                .map(page -> page.map(schedule -> views.shownTo(call.caller(), schedule)));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.SCHEDULES_READ)
    @Operation(summary = "Read a schedule")
    public Uni<ScheduleView> getSchedule(@Context Call call, @RestPath String id) {
        return schedules.get(database, key(call, id)).map(schedule -> views.shownTo(call.caller(), schedule));
    }

    @GET
    @Path("/{id}/cycles")
    @RequiresScope(Scope.SCHEDULES_READ)
    @Operation(summary = "List a schedule's cycles")
    public Uni<Page<CycleView>> listCycles(@Context Call call, @RestPath String id, @BeanParam Paging paging) {
        return schedules
                .get(database, key(call, id))
                .chain(schedule -> cycles.page(database, schedule.id(), paging)
                        .map(page -> page.map(cycle -> views.of(schedule, cycle))));
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope(Scope.SCHEDULES_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Change a schedule, from its next cycle")
    public Uni<ScheduleView> changeSchedule(@Context Call call, @RestPath String id, ScheduleChange change) {
        Schedules.Key key = key(call, id);
        return schedules
                .get(database, key)
                .chain(known -> customerOf(call.caller(), known, change.customerId()))
                .chain(customer -> debits.check(call.caller(), change.directDebit(), change.mandateId())
                        .chain(debit ->
                                database.transaction(transaction -> survivorOf(transaction, call.caller(), customer)
                                        .chain(survivor -> changes.toSchedule(
                                                transaction,
                                                key,
                                                schedule -> change.applyTo(
                                                        schedule,
                                                        survivor.orElse(null),
                                                        debit.orElse(null),
                                                        clock.instant()))))))
                .map(views::of);
    }

    @POST
    @Path("/{id}/pause")
    @RequiresScope(Scope.SCHEDULES_WRITE)
    @Operation(
            summary = "Stop billing for now",
            description =
                    "A direct debit for a later date is called off, unless it is in a batch or the schedule has `total_cycles`. Resuming does not bring it back.")
    @APIResponseSchema(value = ScheduleView.class, responseCode = "200")
    public Uni<Answer> pauseSchedule(@Context Call call, @RestPath String id) {
        return act(call, id, ScheduleRules::pause);
    }

    @POST
    @Path("/{id}/resume")
    @RequiresScope(Scope.SCHEDULES_WRITE)
    @Operation(summary = "Go on billing", description = "Dates that passed during the pause are not billed.")
    @APIResponseSchema(value = ScheduleView.class, responseCode = "200")
    public Uni<Answer> resumeSchedule(@Context Call call, @RestPath String id) {
        return act(call, id, schedule -> ScheduleRules.resume(schedule, clock.instant()));
    }

    @POST
    @Path("/{id}/cancel")
    @RequiresScope(Scope.SCHEDULES_WRITE)
    @Operation(
            summary = "End a schedule",
            description =
                    "Cycles that have been billed can still be paid. A direct debit for a later date is called off, unless it is in a batch.")
    @APIResponseSchema(value = ScheduleView.class, responseCode = "200")
    public Uni<Answer> cancelSchedule(@Context Call call, @RestPath String id) {
        return act(call, id, schedule -> ScheduleRules.cancel(schedule, ScheduleView.Reason.MERCHANT));
    }

    private Uni<Optional<CustomerId>> customerOf(Caller caller, Schedule schedule, @Nullable CustomerId named) {
        return named == null
                ? Steps.just(Optional.empty())
                : creator.requireCustomer(caller, schedule.terms().price().currency(), named)
                        .map(Optional::of);
    }

    private Uni<Optional<CustomerId>> survivorOf(
            Transaction transaction, Caller caller, Optional<CustomerId> customer) {
        return customer.map(id ->
                        merges.survivor(transaction, caller.accountId(), id).map(Optional::of))
                .orElseGet(() -> Steps.just(customer));
    }

    private Uni<Answer> act(Call call, String id, Function<Schedule, ScheduleUpdate> rule) {
        Schedules.Key key = key(call, id);
        return idempotency.once(
                call,
                database,
                transaction -> changes.toSchedule(transaction, key, rule)
                        .map(schedule -> Answer.ok(views.of(schedule)).withSecret()));
    }

    public static Schedules.Key key(Call call, String id) {
        return Schedules.Key.of(call.caller(), requireNonNullElse(Query.text("id", id), ""));
    }
}
