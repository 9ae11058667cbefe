package dev.girolane.scheduler.billing;

import dev.girolane.database.Database;
import dev.girolane.database.Worker;
import dev.girolane.database.Workers;
import dev.girolane.scheduler.schedule.ChangeSchedules;
import dev.girolane.scheduler.schedule.Cycles;
import dev.girolane.scheduler.schedule.Schedules;
import dev.girolane.scheduler.schedule.rules.CycleRules;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Opens the cycles that are due and chases the unpaid ones. A schedule that is behind catches up by one cycle a pass. */
@Singleton
@Startup
public final class Timers {
    private static final int BATCH = 200;

    private final Schedules schedules;
    private final Cycles cycles;
    private final ChangeSchedules changes;
    private final IssuePayments issuer;
    private final Database database;
    private final Clock clock;
    private final Worker opener;
    private final Worker chaser;

    Timers(
            Schedules schedules,
            Cycles cycles,
            ChangeSchedules changes,
            IssuePayments issuer,
            Database database,
            Workers workers,
            Clock clock) {
        this.schedules = schedules;
        this.cycles = cycles;
        this.changes = changes;
        this.issuer = issuer;
        this.database = database;
        this.clock = clock;
        this.opener = workers.add("opening cycles", Duration.ofSeconds(1), this::openDue);
        this.chaser = workers.add("chasing cycles", Duration.ofSeconds(1), this::chaseDue);
    }

    /** Looks now, rather than within a second. */
    public void wake() {
        opener.wake();
        chaser.wake();
        issuer.wake();
    }

    private Uni<Boolean> openDue() {
        Instant now = clock.instant();
        return database.transaction(transaction ->
                        schedules.lockDue(transaction, now, BATCH).chain(due -> changes.open(transaction, due, now)))
                .map(opened -> !opened.isEmpty())
                .invoke(any -> {
                    if (any) {
                        issuer.wake();
                    }
                });
    }

    private Uni<Boolean> chaseDue() {
        Instant now = clock.instant();
        return database.transaction(transaction -> cycles.lockToChase(transaction, now, BATCH)
                .call(due ->
                        changes.toCycles(transaction, due, (schedule, cycle) -> CycleRules.chase(schedule, cycle, now)))
                .map(due -> due.size() == BATCH));
    }
}
