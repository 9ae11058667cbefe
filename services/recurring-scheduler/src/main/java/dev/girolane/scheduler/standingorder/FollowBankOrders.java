package dev.girolane.scheduler.standingorder;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Database;
import dev.girolane.database.Workers;
import dev.girolane.model.instruction.StandingOrders;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.scheduler.schedule.Schedules;
import dev.girolane.scheduler.schedule.rules.BankOrder;
import dev.girolane.scheduler.schedule.rules.BankOrderRules;
import dev.girolane.scheduler.schedule.rules.Schedule;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Asks the bank until an order is approved or ended, and to stop one that is no longer wanted. */
@Singleton
@Startup
final class FollowBankOrders {
    private static final int BATCH = 8;
    private static final Duration LEASE = Duration.ofSeconds(45);

    private final Provider<StandingOrderClient> pis;
    private final BankOrders orders;
    private final Schedules schedules;
    private final Database database;
    private final Clock clock;

    FollowBankOrders(
            @RestClient Provider<StandingOrderClient> pis,
            BankOrders orders,
            Schedules schedules,
            Database database,
            Workers workers,
            Clock clock) {
        this.pis = pis;
        this.orders = orders;
        this.schedules = schedules;
        this.database = database;
        this.clock = clock;
        workers.add("following standing orders", Duration.ofSeconds(2), this::followDue);
    }

    private Uni<Boolean> followDue() {
        Instant now = clock.instant();
        return schedules
                .leaseToFollow(database, now, now.plus(LEASE), BATCH)
                .call(due -> Multi.createFrom()
                        .iterable(due)
                        .onItem()
                        .transformToUniAndMerge(this::follow)
                        .collect()
                        .asList())
                .map(due -> due.size() == BATCH);
    }

    private Uni<Schedule> follow(Schedule schedule) {
        BankOrder order = requireNonNull(schedule.bankOrder());
        return (order.status() == ScheduleView.BankStatus.STOPPING
                        ? pis.get().stop(order.held())
                        : pis.get().status(order.held()))
                .onFailure()
                .recoverWithItem(new StandingOrders.StandingOrderState(InstructionStatus.UNKNOWN, null))
                .chain(word ->
                        orders.change(schedule, now -> BankOrderRules.follow(now, order, word, clock.instant())));
    }
}
