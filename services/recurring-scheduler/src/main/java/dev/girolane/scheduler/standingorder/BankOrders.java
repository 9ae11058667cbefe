package dev.girolane.scheduler.standingorder;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.id.Ids;
import dev.girolane.model.instruction.BankView;
import dev.girolane.model.instruction.StandingOrders;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Bic;
import dev.girolane.scheduler.schedule.ChangeSchedules;
import dev.girolane.scheduler.schedule.Cycles;
import dev.girolane.scheduler.schedule.Schedules;
import dev.girolane.scheduler.schedule.message.Links;
import dev.girolane.scheduler.schedule.rules.BankOrder;
import dev.girolane.scheduler.schedule.rules.BankOrderRules;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleUpdate;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** What a customer does about a standing order. Nobody is sent to approve one until it is stored, so none can run unknown. */
@Singleton
public final class BankOrders {
    private final Provider<StandingOrderClient> pis;
    private final Cycles cycles;
    private final ChangeSchedules changes;
    private final Links links;
    private final Database database;
    private final Clock clock;

    /** The client is made on first use, because its address may be left out. */
    BankOrders(
            @RestClient Provider<StandingOrderClient> pis,
            Cycles cycles,
            ChangeSchedules changes,
            Links links,
            Database database,
            Clock clock) {
        this.pis = pis;
        this.cycles = cycles;
        this.changes = changes;
        this.links = links;
        this.database = database;
        this.clock = clock;
    }

    /** Asks the bank about the schedule's standing order, and applies the answer if there is one. */
    public Uni<Schedule> refreshed(Schedule schedule) {
        return schedule.hasOpenBankOrder()
                ? ask(schedule, pis.get()::status).onFailure().recoverWithItem(schedule)
                : Steps.just(schedule);
    }

    /** Where the customer could approve one now. Without {@code pis-gateway}, nowhere. */
    public Uni<List<BankView>> banksFor(Schedule schedule) {
        return schedule.hasOpenBankOrder() && !isUnapproved(schedule)
                ? Steps.just(List.of())
                : offer(schedule)
                        .chain(offer -> offer.map(pis.get()::banksFor).orElseGet(() -> Steps.just(List.of())))
                        .onFailure()
                        .recoverWithItem(List.of());
    }

    /** Answers the bank's page, or nothing if there is nothing to approve. An earlier one that was never approved is withdrawn first. */
    public Uni<Optional<URI>> begin(Schedule known, Bic bank, String payerIp) {
        return refreshed(known)
                .chain(schedule -> isUnapproved(schedule) ? ask(schedule, pis.get()::stop) : Steps.just(schedule))
                .chain(schedule -> offer(schedule)
                        .chain(offer -> offer.isEmpty() || schedule.hasOpenBankOrder()
                                ? Steps.just(Optional.empty())
                                : open(schedule, new StandingOrders.Placed(Ids.secret(), bank, offer.get()), payerIp)));
    }

    private Uni<Optional<URI>> open(Schedule offered, StandingOrders.Placed placed, String payerIp) {
        return Problems.relayed(pis.get()
                        .open(new StandingOrders.Opening(placed, URI.create(links.customerPage(offered)), payerIp)))
                .chain(opened -> change(
                                offered,
                                now -> BankOrderRules.place(
                                        now, offered.state().version(), opened.held(), clock.instant()))
                        .map(after -> Optional.ofNullable(after.bankOrder())
                                .filter(stored -> stored.held().equals(opened.held()))
                                .map(stored -> opened.approvalUrl())));
    }

    private Uni<Optional<StandingOrders.NewStandingOrder>> offer(Schedule schedule) {
        return cycles.latest(database, schedule)
                .map(latest -> BankOrderRules.offer(schedule, latest.orElse(null), clock.instant()));
    }

    private Uni<Schedule> ask(
            Schedule schedule, Function<StandingOrders.Held, Uni<StandingOrders.StandingOrderState>> question) {
        StandingOrders.Held held = requireNonNull(schedule.bankOrder()).held();
        return question.apply(held).chain(answer -> change(schedule, now -> BankOrderRules.hear(now, held, answer)));
    }

    Uni<Schedule> change(Schedule schedule, Function<Schedule, ScheduleUpdate> rule) {
        return database.transaction(
                transaction -> changes.toSchedule(transaction, Schedules.Key.ofId(schedule.id()), rule));
    }

    private static boolean isUnapproved(Schedule schedule) {
        BankOrder order = schedule.bankOrder();
        return order != null && order.status() == ScheduleView.BankStatus.AWAITING_APPROVAL;
    }
}
