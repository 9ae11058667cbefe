package dev.girolane.scheduler.schedule;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.debit.DebitBilling;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.model.schedule.ScheduleId;
import dev.girolane.scheduler.schedule.rules.Cycle;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleRules;
import dev.girolane.scheduler.schedule.rules.ScheduleTerms;
import dev.girolane.scheduler.schedule.rules.ScheduleUpdate;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jspecify.annotations.Nullable;

/** Checks a schedule's wish to collect by direct debit, and takes back the debits of one that is cancelled or paused. */
@Singleton
@Startup
public final class DirectDebits {
    private static final int MOST_AHEAD = 100;
    private static final Duration UNTIL_MADE = Duration.ofSeconds(5);

    private final DebitBillingClient collections;
    private final Schedules schedules;
    private final Cycles cycles;
    private final Database database;
    private final Clock clock;
    private final JobQueue withdrawals;

    /** @param customer the mandate's, if one was named */
    public record Checked(
            ScheduleTerms.DirectDebit debit, @Nullable CustomerId customer) {
        /** Gives the customer whose schedule it is. */
        CustomerId customerOr(@Nullable CustomerId named) {
            if (customer != null && named != null && !customer.equals(named)) {
                throw Problem.invalid(
                        "mandate_id", "must be a mandate of the schedule's customer, and is one of " + customer);
            }
            return Optional.ofNullable(customer)
                    .or(() -> Optional.ofNullable(named))
                    .orElseThrow(() -> Problem.invalid("direct_debit", "needs a customer_id or a mandate_id"));
        }
    }

    DirectDebits(
            @RestClient DebitBillingClient collections,
            Schedules schedules,
            Cycles cycles,
            Database database,
            Jobs jobs,
            Clock clock) {
        this.collections = collections;
        this.schedules = schedules;
        this.cycles = cycles;
        this.database = database;
        this.clock = clock;
        this.withdrawals =
                jobs.queue("withdraw-debits", Duration.ofSeconds(40), job -> withdraw(new ScheduleId(job.subject())));
    }

    /** Answers nothing if the request does not ask for direct debit. */
    public Uni<Optional<Checked>> check(Caller caller, @Nullable Boolean wanted, @Nullable MandateId mandate) {
        if (mandate != null && Boolean.FALSE.equals(wanted)) {
            throw Problem.invalid("mandate_id", "must be left out when direct_debit is false");
        }
        return mandate == null && !Boolean.TRUE.equals(wanted)
                ? Steps.just(Optional.empty())
                : collections
                        .check(new DebitBilling.Question(caller.accountId(), caller.mode(), mandate))
                        .map(answer -> {
                            if (answer.refusal() != null) {
                                throw Problem.invalid("mandate_id", answer.refusal());
                            }
                            return Optional.of(new Checked(
                                    new ScheduleTerms.DirectDebit(mandate, answer.noticeDays()), answer.customer()));
                        });
    }

    /** A cycle that is debited opens before its date, and a schedule that has been stopped by then must not collect it. */
    Uni<Void> follow(Transaction transaction, ScheduleUpdate step) {
        Schedule schedule = step.schedule();
        return (step.event() == EventType.SCHEDULE_CANCELLED || step.event() == EventType.SCHEDULE_PAUSED)
                        && ScheduleRules.callsOffDebits(schedule)
                ? withdrawals.schedule(
                        transaction, schedule.id(), schedule.header().mode(), Duration.ZERO)
                : Steps.done();
    }

    private Uni<Job.Next> withdraw(ScheduleId id) {
        return schedules
                .get(database, Schedules.Key.ofId(id))
                .chain(schedule ->
                        ScheduleRules.callsOffDebits(schedule) ? withdrawAhead(schedule) : Steps.just(Job.Next.NEVER));
    }

    private Uni<Job.Next> withdrawAhead(Schedule schedule) {
        return cycles.recent(database, schedule.id(), MOST_AHEAD, 0)
                .map(unpaid -> unpaid.stream()
                        .filter(cycle ->
                                cycle.charge().date().isAfter(schedule.terms().dayOf(clock.instant())))
                        .toList())
                .call(ahead -> withdraw(
                        schedule,
                        ahead.stream()
                                .filter(cycle -> cycle.status() != CycleView.Status.PENDING && cycle.isBeingDebited())
                                .map(Cycle::payment)
                                .toList()))
                .map(ahead -> ahead.stream().anyMatch(cycle -> cycle.status() == CycleView.Status.PENDING)
                        ? Job.Next.after(UNTIL_MADE)
                        : Job.Next.NEVER);
    }

    private Uni<Void> withdraw(Schedule schedule, List<PaymentId> payments) {
        return payments.isEmpty()
                ? Steps.done()
                : collections.withdraw(new DebitBilling.Withdrawal(
                        schedule.header().merchant().id(), schedule.header().mode(), payments));
    }
}
