package dev.girolane.scheduler.schedule;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.catalogue.ObjectKind;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.model.schedule.ScheduleId;
import dev.girolane.scheduler.schedule.message.ScheduleMessages;
import dev.girolane.scheduler.schedule.rules.Cycle;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleRules;
import dev.girolane.scheduler.schedule.rules.ScheduleUpdate;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Applies rules under the schedules' locks. One statement stores the outcome, however many there are. */
@Singleton
public final class ChangeSchedules {
    private final Schedules schedules;
    private final Cycles cycles;
    private final ScheduleViews views;
    private final ScheduleMessages messages;
    private final Outbox outbox;
    private final DirectDebits debits;

    ChangeSchedules(
            Schedules schedules,
            Cycles cycles,
            ScheduleViews views,
            ScheduleMessages messages,
            Outbox outbox,
            DirectDebits debits) {
        this.debits = debits;
        this.schedules = schedules;
        this.cycles = cycles;
        this.views = views;
        this.messages = messages;
        this.outbox = outbox;
    }

    public Uni<Schedule> create(Transaction transaction, ScheduleUpdate first, String token) {
        return create(transaction, List.of(first), Map.of(first.schedule().id(), token))
                .replaceWith(first.schedule());
    }

    Uni<Void> create(Transaction transaction, List<ScheduleUpdate> firsts, Map<ScheduleId, String> tokens) {
        return write(
                transaction,
                List.of(schedules.insert(
                        firsts.stream().map(ScheduleUpdate::schedule).toList(), tokens)),
                firsts);
    }

    public Uni<Schedule> toSchedule(
            Transaction transaction, Schedules.Key key, Function<Schedule, ScheduleUpdate> rule) {
        return schedules
                .lock(transaction, key)
                .map(rule)
                .call(step -> write(transaction, List.of(schedules.update(List.of(step.schedule()))), List.of(step)))
                .call(step -> debits.follow(transaction, step))
                .map(ScheduleUpdate::schedule);
    }

    /** Opens the next cycle of each locked schedule. The cycle and the move to the next date commit together or not at all. */
    public Uni<List<ScheduleUpdate>> open(Transaction transaction, List<Schedule> locked, Instant now) {
        if (locked.isEmpty()) {
            return Steps.just(List.of());
        }
        List<ScheduleUpdate> steps = locked.stream()
                .map(schedule -> ScheduleRules.open(schedule, now))
                .toList();
        return write(
                        transaction,
                        List.of(
                                schedules.update(steps.stream()
                                        .map(ScheduleUpdate::schedule)
                                        .toList()),
                                cycles.insert(steps.stream()
                                        .map(step -> requireNonNull(step.cycle()))
                                        .toList())),
                        steps.stream()
                                .flatMap(step -> Stream.of(
                                        step,
                                        new ScheduleUpdate(
                                                step.schedule(), step.cycle(), EventType.CYCLE_PENDING, null)))
                                .toList())
                .replaceWith(steps);
    }

    /** Payments that are no cycle's are passed over. */
    public Uni<Void> toCycles(
            Transaction transaction,
            Collection<PaymentId> payments,
            BiFunction<Schedule, Cycle, List<ScheduleUpdate>> rule) {
        return payments.isEmpty()
                ? Steps.done()
                : schedules
                        .lockOfPayments(transaction, payments)
                        .chain(locked -> cycles.ofPayments(transaction, payments)
                                .chain(found -> apply(transaction, locked, found, rule)));
    }

    private Uni<Void> apply(
            Transaction transaction,
            List<Schedule> locked,
            List<Cycle> found,
            BiFunction<Schedule, Cycle, List<ScheduleUpdate>> rule) {
        Map<ScheduleId, Schedule> before = locked.stream().collect(Collectors.toMap(Schedule::id, Function.identity()));
        Map<ScheduleId, Schedule> latest = new HashMap<>(before);
        Map<PaymentId, Cycle> changed = new HashMap<>();
        List<ScheduleUpdate> steps = new ArrayList<>();
        for (Cycle cycle : found) {
            for (ScheduleUpdate step :
                    rule.apply(requireNonNull(latest.get(cycle.charge().schedule())), cycle)) {
                steps.add(step);
                latest.put(step.schedule().id(), step.schedule());
                Optional.ofNullable(step.cycle()).ifPresent(next -> changed.put(next.payment(), next));
            }
        }
        List<Schedule> moved = latest.values().stream()
                .filter(schedule -> !schedule.equals(before.get(schedule.id())))
                .toList();
        return steps.isEmpty()
                ? Steps.done()
                : write(transaction, List.of(schedules.update(moved), cycles.update(changed.values())), steps);
    }

    private Uni<Void> write(Transaction transaction, List<Statement> rows, List<ScheduleUpdate> steps) {
        List<OutboxEvent> outboxEvents =
                steps.stream().flatMap(step -> outboxEvents(step).stream()).toList();
        return outbox.write(
                transaction,
                Stream.concat(rows.stream(), Stream.of(outbox.insert(outboxEvents)))
                        .toList());
    }

    private List<OutboxEvent> outboxEvents(ScheduleUpdate step) {
        Schedule schedule = step.schedule();
        Mode mode = schedule.header().mode();
        AccountId account = schedule.header().merchant().id();
        String trace = TraceParent.start();
        EventType event = step.event();
        List<OutboxEvent> outboxEvents = new ArrayList<>();
        if (event != null && event.kind() == ObjectKind.CYCLE) {
            CycleView cycle = views.of(schedule, requireNonNull(step.cycle()));
            outboxEvents.add(new OutboxEvent(event, mode, account, cycle.id().value(), trace, cycle));
        } else if (event != null) {
            outboxEvents.add(new OutboxEvent(
                    event, mode, account, schedule.id().value(), trace, views.withoutPersonalData(schedule)));
        }
        messages.of(step)
                .forEach(message -> outboxEvents.add(new OutboxEvent(
                        EventType.MESSAGE_REQUESTED,
                        mode,
                        account,
                        schedule.id().value(),
                        trace,
                        message)));
        return outboxEvents;
    }
}
