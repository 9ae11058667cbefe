package dev.girolane.scheduler.schedule;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.Ids;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.schedule.Billing;
import dev.girolane.model.schedule.RecurrenceView;
import dev.girolane.model.schedule.ScheduleId;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.scheduler.schedule.message.Links;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleRules;
import dev.girolane.scheduler.schedule.rules.ScheduleTerms;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.peer.CollectionsClient;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.function.Function;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jspecify.annotations.Nullable;

/** Creates a schedule for either API. */
@Singleton
public final class CreateSchedule {
    private final CollectionsClient collections;
    private final Schedules schedules;
    private final Merchants merchants;
    private final ChangeSchedules changes;
    private final Links links;
    private final Database database;
    private final Idempotency idempotency;
    private final Clock clock;

    CreateSchedule(
            @RestClient CollectionsClient collections,
            Schedules schedules,
            Merchants merchants,
            ChangeSchedules changes,
            Links links,
            Database database,
            Idempotency idempotency,
            Clock clock) {
        this.collections = collections;
        this.schedules = schedules;
        this.merchants = merchants;
        this.changes = changes;
        this.links = links;
        this.database = database;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    /** The call to {@code collections} comes first, so that the schedule and its idempotency key can be one transaction. */
    public Uni<Answer> create(Call call, NewSchedule request, Function<Schedule, Answer> answer) {
        Caller caller = call.caller();
        if (caller.mode() == Mode.LIVE && caller.kybStatus() != KybStatus.APPROVED) {
            throw Problem.forbidden(
                    "kyb_not_approved", "Live schedules need the account's KYB to be approved. The sandbox works now.");
        }
        Instant now = clock.instant();
        RecurrenceView recurrence = request.recurrence().checked();
        ScheduleTerms terms = request.toTerms(now);
        SeriesId series = requireNonNullElse(request.standingOrder(), false) ? SeriesId.next(now) : null;
        return collections
                .setUp(new Billing.Setup(
                        caller.accountId(), caller.mode(), request.currency(), series, caller.resellerId() != null))
                .map(readiness -> terms.with(standingOrder(readiness, series)))
                .chain(full -> idempotency.once(
                        call,
                        database,
                        transaction -> store(transaction, caller, full, recurrence, now)
                                .map(answer)));
    }

    private static ScheduleView.@Nullable StandingOrder standingOrder(
            Billing.Readiness readiness, @Nullable SeriesId series) {
        if (readiness.paysReseller()) {
            throw Problem.conflict(
                    Billing.PAYS_RESELLER,
                    "This account's money goes straight to its reseller, where no cycle could be seen to be paid.");
        }
        if (!readiness.currencyTaken()) {
            throw Problem.invalid("currency", "cannot be taken: the operator has no collection account in it");
        }
        return series == null ? null : new ScheduleView.StandingOrder(series, requireNonNull(readiness.transfer()));
    }

    private Uni<Schedule> store(
            Transaction transaction, Caller caller, ScheduleTerms terms, RecurrenceView recurrence, Instant now) {
        String token = Ids.secret();
        Schedule.Merchant merchant =
                new Schedule.Merchant(caller.accountId(), caller.accountName(), caller.resellerId(), true);
        return transaction
                .execute(merchants.introduce(caller))
                .chain(() -> schedules.nextNumber(transaction))
                .map(number -> new Schedule.Header(
                        ScheduleId.next(now),
                        number,
                        caller.mode(),
                        merchant,
                        links.seal(token, caller.accountId()),
                        now))
                .chain(header -> changes.create(transaction, ScheduleRules.create(header, terms, recurrence), token));
    }
}
