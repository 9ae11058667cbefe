package dev.girolane.scheduler.billing;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.scheduler.schedule.ChangeSchedules;
import dev.girolane.scheduler.schedule.Cycles;
import dev.girolane.scheduler.schedule.ScheduleResource;
import dev.girolane.scheduler.schedule.ScheduleViews;
import dev.girolane.scheduler.schedule.Schedules;
import dev.girolane.scheduler.schedule.rules.Cycle;
import dev.girolane.scheduler.schedule.rules.ScheduleUpdate;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/sandbox/schedules/{id}/advance")
@Tag(name = "Sandbox")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class AdvanceResource {
    private final Schedules schedules;
    private final Cycles cycles;
    private final ChangeSchedules changes;
    private final IssuePayments issuer;
    private final ScheduleViews views;
    private final Database database;
    private final Idempotency idempotency;
    private final Clock clock;

    AdvanceResource(
            Schedules schedules,
            Cycles cycles,
            ChangeSchedules changes,
            IssuePayments issuer,
            ScheduleViews views,
            Database database,
            Idempotency idempotency,
            Clock clock) {
        this.schedules = schedules;
        this.cycles = cycles;
        this.changes = changes;
        this.issuer = issuer;
        this.views = views;
        this.database = database;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    @POST
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Operation(summary = "Bill a schedule's next cycle now")
    @APIResponseSchema(value = CycleView.class, responseCode = "200")
    public Uni<Answer> advanceSchedule(@Context Call call, @RestPath String id) {
        call.caller().requireSandbox();
        Schedules.Key key = ScheduleResource.key(call, id);
        AtomicReference<@Nullable ScheduleUpdate> opened = new AtomicReference<>();
        // Opening a cycle is not safe to do again, so it commits with the key.
        return idempotency
                .once(
                        call,
                        database,
                        transaction -> schedules
                                .lock(transaction, key)
                                .chain(locked -> changes.open(transaction, List.of(locked), clock.instant()))
                                .map(ScheduleUpdate::last)
                                .invoke(opened::set)
                                .map(step -> Answer.ok(views.of(step.schedule(), requireNonNull(step.cycle())))))
                .chain(pending -> Optional.ofNullable(opened.get())
                        .map(step -> withItsPayment(call, step).onFailure().recoverWithItem(pending))
                        .orElseGet(() -> Steps.just(pending)));
    }

    /** The cycle is open whatever happens here, so a failure answers it as pending and leaves it to the background. */
    private Uni<Answer> withItsPayment(Call call, ScheduleUpdate opened) {
        Cycle pending = requireNonNull(opened.cycle());
        return issuer.issue(List.of(pending))
                .chain(() -> cycles.ofPayments(database, List.of(pending.payment())))
                .chain(found -> idempotency.revise(call, Answer.ok(views.of(opened.schedule(), found.get(0)))));
    }
}
