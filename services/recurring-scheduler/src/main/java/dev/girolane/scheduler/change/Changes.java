package dev.girolane.scheduler.change;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.Mode;
import dev.girolane.events.Topic;
import dev.girolane.events.TraceParent;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.schedule.CycleView;
import dev.girolane.events.schedule.ScheduleId;
import dev.girolane.messaging.Fact;
import dev.girolane.messaging.Outbox;
import dev.girolane.scheduler.message.Letters;
import dev.girolane.scheduler.rules.Cycle;
import dev.girolane.scheduler.rules.Schedule;
import dev.girolane.scheduler.rules.ScheduleRules;
import dev.girolane.scheduler.rules.Step;
import dev.girolane.scheduler.store.Cycles;
import dev.girolane.scheduler.store.Schedules;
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
public final class Changes {
    private final Schedules schedules;
    private final Cycles cycles;
    private final Views views;
    private final Letters letters;
    private final Outbox outbox;

    Changes(Schedules schedules, Cycles cycles, Views views, Letters letters, Outbox outbox) {
        this.schedules = schedules;
        this.cycles = cycles;
        this.views = views;
        this.letters = letters;
        this.outbox = outbox;
    }

    public Uni<Schedule> create(Transaction transaction, Step first, String token) {
        return write(transaction, List.of(schedules.insert(first.schedule(), token)), List.of(first))
                .replaceWith(first.schedule());
    }

    public Uni<Schedule> toSchedule(Transaction transaction, Schedules.Key key, Function<Schedule, Step> rule) {
        return schedules
                .lock(transaction, key)
                .map(rule)
                .call(step -> write(transaction, List.of(schedules.update(List.of(step.schedule()))), List.of(step)))
                .map(Step::schedule);
    }

    /** Opens the next cycle of each locked schedule. The cycle and the move to the next date commit together or not at all. */
    public Uni<List<Step>> open(Transaction transaction, List<Schedule> locked, Instant now) {
        if (locked.isEmpty()) {
            return Steps.just(List.of());
        }
        List<Step> steps = locked.stream()
                .map(schedule -> ScheduleRules.open(schedule, now))
                .toList();
        return write(
                        transaction,
                        List.of(
                                schedules.update(
                                        steps.stream().map(Step::schedule).toList()),
                                cycles.insert(steps.stream()
                                        .map(step -> requireNonNull(step.cycle()))
                                        .toList())),
                        steps.stream()
                                .flatMap(step ->
                                        Stream.of(step, new Step(step.schedule(), step.cycle(), "cycle.pending", null)))
                                .toList())
                .replaceWith(steps);
    }

    /** Payments that are no cycle's are passed over. */
    public Uni<Void> toCycles(
            Transaction transaction, Collection<PaymentId> payments, BiFunction<Schedule, Cycle, List<Step>> rule) {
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
            BiFunction<Schedule, Cycle, List<Step>> rule) {
        Map<ScheduleId, Schedule> before = locked.stream().collect(Collectors.toMap(Schedule::id, Function.identity()));
        Map<ScheduleId, Schedule> latest = new HashMap<>(before);
        Map<PaymentId, Cycle> changed = new HashMap<>();
        List<Step> steps = new ArrayList<>();
        for (Cycle cycle : found) {
            for (Step step : rule.apply(requireNonNull(latest.get(cycle.charge().schedule())), cycle)) {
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

    private Uni<Void> write(Transaction transaction, List<Statement> rows, List<Step> steps) {
        List<Fact> facts = steps.stream().flatMap(step -> facts(step).stream()).toList();
        return outbox.write(
                transaction,
                Stream.concat(rows.stream(), Stream.of(outbox.insert(facts))).toList());
    }

    private List<Fact> facts(Step step) {
        Schedule schedule = step.schedule();
        Mode mode = schedule.header().mode();
        AccountId account = schedule.header().merchant().id();
        String trace = TraceParent.start();
        String event = step.event();
        List<Fact> facts = new ArrayList<>();
        if (event != null && event.startsWith("cycle.")) {
            CycleView cycle = views.of(schedule, requireNonNull(step.cycle()));
            facts.add(new Fact(Topic.SCHEDULES, event, mode, account, cycle.id().value(), trace, cycle));
        } else if (event != null) {
            facts.add(new Fact(
                    Topic.SCHEDULES,
                    event,
                    mode,
                    account,
                    schedule.id().value(),
                    trace,
                    views.withoutPersonalData(schedule)));
        }
        letters.of(step)
                .forEach(message -> facts.add(new Fact(
                        Topic.MESSAGES,
                        "message.requested",
                        mode,
                        account,
                        schedule.id().value(),
                        trace,
                        message)));
        return facts;
    }
}
