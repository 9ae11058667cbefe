package dev.girolane.scheduler.schedule.rules;

import static dev.girolane.model.payment.PaymentStatus.FAILED;
import static java.util.Objects.requireNonNull;

import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.schedule.Billing;
import dev.girolane.model.schedule.CycleView.Status;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.scheduler.schedule.rules.ScheduleUpdate.Notice;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A cycle's life once it is open: its payment is made, it is chased, and it is paid or not. Each rule is safe to repeat. */
public final class CycleRules {
    private static final Duration SHORTEST_LIFE = Duration.ofHours(12);
    private static final Duration LIFE_WHEN_LATE = Duration.ofDays(7);
    private static final Duration WHILE_ON_ITS_WAY = Duration.ofDays(1);
    private static final Set<PaymentStatus> PAYABLE =
            Set.of(PaymentStatus.PENDING, PaymentStatus.PROCESSING, PaymentStatus.PARTIALLY_PAID, PaymentStatus.FAILED);

    private CycleRules() {}

    /** When the next cycle opens, unless an outage has left the customer too little time to pay by then. */
    public static Instant expiry(Cycle cycle, Instant now) {
        Instant until = cycle.charge().until();
        return until.isBefore(now.plus(SHORTEST_LIFE)) ? now.plus(LIFE_WHEN_LATE) : until;
    }

    /** Counted from the day on which the bill is sent, and never later than the last whole day of its payment. */
    public static LocalDate dueDate(ScheduleTerms terms, Cycle cycle, Instant expiresAt, Instant now) {
        Cycle.Reversed reversed = cycle.charge().reversed();
        if (reversed != null) {
            return reversed.dueDate();
        }
        LocalDate sent = daySent(terms, cycle, now);
        if (terms.debit() != null && cycle.charge().date().isAfter(terms.dayOf(now))) {
            return sent;
        }
        LocalDate lastWholeDay = terms.dayOf(expiresAt).minusDays(1);
        return Collections.max(List.of(
                sent, Collections.min(List.of(sent.plusDays(terms.policy().daysUntilDue()), lastWholeDay))));
    }

    public static List<ScheduleUpdate> issue(Schedule schedule, Cycle cycle, Billing.Made payment, Instant now) {
        if (cycle.status() != Status.PENDING) {
            return List.of();
        }
        ScheduleTerms terms = schedule.terms();
        LocalDate sent = daySent(terms, cycle, now);
        // The checkout shows the date that the payment was made with, unless an outage has left that behind.
        LocalDate due = Optional.ofNullable(payment.collectionDate())
                .or(() -> Optional.ofNullable(payment.cycle()).map(Billing.CycleTerms::dueDate))
                .filter(shown -> !shown.isBefore(sent))
                .orElseGet(() -> dueDate(terms, cycle, payment.expiresAt(), now));
        Cycle open = withTimer(
                terms,
                cycle.with(new Cycle.Bill(
                                payment.checkoutUrl(),
                                payment.reference(),
                                due,
                                payment.expiresAt(),
                                new Cycle.Page(terms.content().paymentUrl()),
                                payment.collectionDate() != null))
                        .with(new Cycle.Reminders(0, terms.startOf(sent.plusDays(1))))
                        .becoming(Status.OPEN),
                now);
        if (cycle.charge().reversed() != null) {
            return owedAgain(schedule, open, now);
        }
        boolean ask = terms.orderInUse() == null && isPayable(open, now);
        List<ScheduleUpdate> steps = new ArrayList<>(List.of(new ScheduleUpdate(
                schedule,
                open,
                EventType.CYCLE_CREATED,
                open.isBeingDebited() ? Notice.DEBIT : ask ? Notice.BILL : null)));
        // The payment's events can overtake the answer that made it.
        steps.addAll(follow(schedule, open, now));
        return steps;
    }

    /** For a customer who wants to pay a cycle whose payment was reversed. */
    public static List<ScheduleUpdate> billAgain(Schedule schedule, Cycle cycle, Instant now) {
        return cycle.needsNewPayment()
                ? List.of(new ScheduleUpdate(schedule, cycle.withNewPayment(now), EventType.CYCLE_PENDING, null))
                : List.of();
    }

    public static List<ScheduleUpdate> hear(Schedule schedule, Cycle cycle, Cycle.Heard heard, Instant now) {
        if (heard.version() <= cycle.progress().heard().version()) {
            return List.of();
        }
        Cycle told = cycle.with(heard);
        if (cycle.status() == Status.PENDING
                || (heard.status() == cycle.paymentStatus()
                        && told.open().equals(cycle.open())
                        && told.isBeingDebited() == cycle.isBeingDebited())) {
            return List.of(ScheduleUpdate.quiet(schedule, told));
        }
        List<ScheduleUpdate> steps = follow(schedule, told, now);
        return steps.isEmpty()
                ? List.of(new ScheduleUpdate(schedule, told.becoming(told.status()), EventType.CYCLE_UPDATED, null))
                : steps;
    }

    /** Does what the time calls for. Of several reminders that an outage held up, one is sent. */
    public static List<ScheduleUpdate> chase(Schedule schedule, Cycle cycle, Instant now) {
        ScheduleTerms terms = schedule.terms();
        boolean late = !now.isBefore(overdueAt(terms, cycle));
        List<ScheduleUpdate> steps = new ArrayList<>();
        if (cycle.status() == Status.OPEN
                && late
                && cycle.progress().heard().status() != PaymentStatus.EXECUTED
                && !cycle.isBeingDebited()) {
            steps.addAll(fallDue(schedule, cycle, now));
        }
        Schedule current =
                steps.isEmpty() ? schedule : ScheduleUpdate.last(steps).schedule();
        Cycle chased = steps.isEmpty() ? cycle : requireNonNull(steps.get(0).cycle());
        Cycle.Reminders reminders = chased.progress().reminders();
        boolean reminderDue = reminderTimes(terms, chased).anyMatch(time -> !time.isAfter(now));
        if (reminderDue && isPayable(chased, now) && current.status() != ScheduleView.Status.CANCELLED) {
            Cycle reminded =
                    chased.with(new Cycle.Reminders(reminders.sent() + 1, now)).becoming(chased.status());
            steps.add(new ScheduleUpdate(
                    current,
                    withTimer(terms, reminded, now),
                    EventType.CYCLE_REMINDED,
                    late ? Notice.OVERDUE : Notice.REMINDER));
        } else {
            Cycle passed = reminderDue ? chased.with(new Cycle.Reminders(reminders.sent(), now)) : chased;
            steps.add(ScheduleUpdate.quiet(current, withTimer(terms, passed, now)));
        }
        return steps;
    }

    /** The customer asked for this bill, so none is sent. The schedule has counted the cycle as past due all along. */
    private static List<ScheduleUpdate> owedAgain(Schedule schedule, Cycle billed, Instant now) {
        Cycle owed = withTimer(schedule.terms(), billed.becoming(Status.PAST_DUE), now);
        List<ScheduleUpdate> steps = follow(schedule, owed, now);
        return steps.isEmpty() ? List.of(new ScheduleUpdate(schedule, owed, EventType.CYCLE_PAST_DUE, null)) : steps;
    }

    private static List<ScheduleUpdate> follow(Schedule schedule, Cycle cycle, Instant now) {
        return switch (cycle.progress().heard().status()) {
            case SETTLED -> close(schedule, cycle, Status.PAID, EventType.CYCLE_PAID);
            case CANCELLED -> close(schedule, cycle, Status.CANCELLED, EventType.CYCLE_CANCELLED);
            case REVERSED -> cycle.status() == Status.PAST_DUE ? List.of() : fallDue(schedule, cycle, now);
            case PENDING, PROCESSING, EXECUTED, PARTIALLY_PAID, FAILED, EXPIRED -> unpaid(schedule, cycle, now);
        };
    }

    /** A payment whose assignment is undone is unpaid again. The news of its reversal may come later, or be passed over. */
    private static List<ScheduleUpdate> unpaid(Schedule schedule, Cycle cycle, Instant now) {
        if (cycle.status() != Status.PAID && cycle.status() != Status.PAST_DUE) {
            return List.of();
        }
        if (!now.isBefore(overdueAt(schedule.terms(), cycle))) {
            return cycle.status() == Status.PAID ? fallDue(schedule, cycle, now) : List.of();
        }
        Schedule.State state = schedule.state();
        int number = cycle.charge().number();
        return List.of(
                new ScheduleUpdate(
                        schedule,
                        withTimer(schedule.terms(), cycle.becoming(Status.OPEN), now),
                        EventType.CYCLE_OPEN,
                        null),
                ScheduleRules.recount(
                        schedule,
                        state.lastOverdue() == number ? number - 1 : state.lastOverdue(),
                        state.cleared() == number ? number - 1 : state.cleared()));
    }

    private static List<ScheduleUpdate> close(Schedule schedule, Cycle cycle, Status status, EventType event) {
        if (cycle.status() == status) {
            return List.of();
        }
        Schedule.State state = schedule.state();
        return List.of(
                new ScheduleUpdate(schedule, cycle.becoming(status).wakingAt(null), event, null),
                ScheduleRules.recount(
                        schedule,
                        state.lastOverdue(),
                        Math.max(state.cleared(), cycle.charge().number())));
    }

    private static List<ScheduleUpdate> fallDue(Schedule schedule, Cycle cycle, Instant now) {
        Schedule.State state = schedule.state();
        int number = cycle.charge().number();
        boolean takenBack = cycle.status() == Status.PAID && state.cleared() == number;
        return List.of(
                new ScheduleUpdate(
                        schedule,
                        withTimer(schedule.terms(), cycle.becoming(Status.PAST_DUE), now),
                        EventType.CYCLE_PAST_DUE,
                        null),
                ScheduleRules.recount(
                        schedule, Math.max(state.lastOverdue(), number), takenBack ? number - 1 : state.cleared()));
    }

    private static Cycle withTimer(ScheduleTerms terms, Cycle cycle, Instant now) {
        Instant overdue = overdueAt(terms, cycle);
        Stream<Instant> deadline = cycle.status() == Status.OPEN
                ? Stream.of(overdue.isAfter(now) ? overdue : now.plus(WHILE_ON_ITS_WAY))
                : Stream.empty();
        return cycle.wakingAt(Stream.concat(deadline, reminderTimes(terms, cycle))
                .min(Comparator.naturalOrder())
                .orElse(null));
    }

    /** Those still to come. A standing order needs none until it has failed to arrive. */
    private static Stream<Instant> reminderTimes(ScheduleTerms terms, Cycle cycle) {
        boolean unpaid = cycle.status() == Status.OPEN || cycle.status() == Status.PAST_DUE;
        return terms.policy().reminderDays().stream()
                .filter(days -> unpaid && (days > 0 || terms.orderInUse() == null))
                .map(days -> terms.morningOf(cycle.bill().dueDate().plusDays(days)))
                .filter(time -> time.isAfter(cycle.progress().reminders().coveredUntil())
                        && time.isBefore(cycle.bill().expiresAt()));
    }

    private static LocalDate daySent(ScheduleTerms terms, Cycle cycle, Instant now) {
        return Collections.max(List.of(cycle.charge().date(), terms.dayOf(now)));
    }

    private static Instant overdueAt(ScheduleTerms terms, Cycle cycle) {
        return terms.startOf(cycle.bill().dueDate().plusDays(1));
    }

    private static boolean isPayable(Cycle cycle, Instant now) {
        return !cycle.isBeingDebited()
                && PAYABLE.contains(cycle.progress().heard().status())
                && now.isBefore(cycle.bill().expiresAt());
    }
}
