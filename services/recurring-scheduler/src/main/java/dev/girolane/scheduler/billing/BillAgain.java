package dev.girolane.scheduler.billing;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.scheduler.schedule.ChangeSchedules;
import dev.girolane.scheduler.schedule.Cycles;
import dev.girolane.scheduler.schedule.rules.Cycle;
import dev.girolane.scheduler.schedule.rules.CycleRules;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import org.jboss.logging.Logger;

/** Gives a cycle whose payment was reversed a new one. */
@Singleton
public final class BillAgain {
    private static final Logger LOG = Logger.getLogger(BillAgain.class);

    private final Cycles cycles;
    private final ChangeSchedules changes;
    private final IssuePayments payments;
    private final Database database;
    private final Clock clock;

    BillAgain(Cycles cycles, ChangeSchedules changes, IssuePayments payments, Database database, Clock clock) {
        this.cycles = cycles;
        this.changes = changes;
        this.payments = payments;
        this.database = database;
        this.clock = clock;
    }

    /** Answers the cycle as it then is. Asking twice makes one payment, and a cycle that needs none is left alone. */
    public Uni<Cycle> cycle(Schedule schedule, int number) {
        return find(schedule, number)
                .call(found -> database.transaction(transaction -> changes.toCycles(
                        transaction,
                        List.of(found.payment()),
                        (locked, cycle) -> CycleRules.billAgain(locked, cycle, clock.instant()))))
                .chain(() -> find(schedule, number))
                .call(cycle -> cycle.status() == CycleView.Status.PENDING ? issue(cycle) : Steps.done())
                .chain(() -> find(schedule, number));
    }

    /** If this fails the cycle stays pending, and the worker makes its payment. */
    private Uni<Void> issue(Cycle cycle) {
        return payments.issue(List.of(cycle))
                .onFailure()
                .invoke(failure -> LOG.warnf(
                        "The new payment of %s waits: %s", cycle.charge().id(), failure))
                .onFailure()
                .recoverWithNull();
    }

    private Uni<Cycle> find(Schedule schedule, int number) {
        return cycles.numbered(database, schedule.id(), number)
                .map(found -> found.orElseThrow(() -> Problem.notFound("cycle")));
    }
}
