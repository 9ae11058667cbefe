package dev.girolane.scheduler.rules;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.events.id.PaymentId;
import dev.girolane.events.json.Json;
import dev.girolane.events.payment.PaymentStatus;
import dev.girolane.events.schedule.CycleId;
import dev.girolane.events.schedule.CycleView;
import dev.girolane.events.schedule.RecurrenceView;
import dev.girolane.events.schedule.ScheduleView;
import dev.girolane.events.schedule.ScheduleView.Reason;
import dev.girolane.events.schedule.ScheduleView.Status;
import dev.girolane.runtime.ProblemBody;
import dev.girolane.scheduler.rules.Step.Notice;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What can be done to a schedule. No rule touches a cycle that has been opened. */
public final class ScheduleRules {
    private ScheduleRules() {}

    public static Step create(Schedule.Header header, Terms terms, RecurrenceView recurrence) {
        check(terms, header.createdAt());
        Rhythm rhythm = Rhythm.from(recurrence, terms.startDate());
        Schedule.Place place = new Schedule.Place(rhythm, rhythm.onOrAfter(terms.dayOf(header.createdAt())), null, 0);
        return Step.of(
                new Schedule(header, terms, place, new Schedule.State(Status.ACTIVE, null, 1, 0, 0), null),
                "schedule.created",
                Notice.STANDING_ORDER);
    }

    /** Opens the next cycle, whatever the time. */
    public static Step open(Schedule schedule, Instant now) {
        if (!schedule.isRunning()) {
            throw refusal(schedule, "billed");
        }
        Schedule.Place place = schedule.place();
        Terms terms = schedule.terms();
        int number = place.billed() + 1;
        LocalDate following = place.rhythm().after(place.nextDate());
        Cycle cycle = new Cycle(
                new Cycle.Charge(
                        CycleId.next(now),
                        schedule.id(),
                        number,
                        place.nextDate(),
                        terms.billingTime(following),
                        terms.price().due(),
                        PaymentId.next(now),
                        now),
                new Cycle.Progress(
                        CycleView.Status.PENDING,
                        0,
                        null,
                        new Cycle.Heard(PaymentStatus.PENDING, 1),
                        new Cycle.Reminders(0, now),
                        now));
        Schedule moved = schedule.at(new Schedule.Place(place.rhythm(), following, place.nextDate(), number));
        return Objects.equals(terms.policy().totalCycles(), number) || following.isAfter(Rhythm.LAST_DAY)
                ? new Step(moved.becoming(Status.COMPLETED, null), cycle, "schedule.completed", null)
                : new Step(moved.revised(), cycle, "schedule.advanced", null);
    }

    public static Step pause(Schedule schedule) {
        if (schedule.hasEnded()) {
            throw refusal(schedule, "paused");
        }
        return schedule.isRunning()
                ? Step.of(
                        schedule.becoming(Status.PAUSED, Reason.MERCHANT),
                        "schedule.paused",
                        Notice.STOP_STANDING_ORDER)
                : Step.quiet(schedule);
    }

    /** Dates that passed during the pause are left out, and earlier unpaid cycles no longer count. */
    public static Step resume(Schedule schedule, Instant now) {
        if (schedule.hasEnded()) {
            throw refusal(schedule, "resumed");
        }
        if (schedule.isRunning()) {
            return Step.quiet(schedule);
        }
        Schedule.Place place = schedule.place();
        LocalDate today = schedule.terms().dayOf(now);
        LocalDate next = place.nextDate().isBefore(today) ? place.rhythm().onOrAfter(today) : place.nextDate();
        Schedule.State state = schedule.state();
        Schedule resumed = schedule.at(new Schedule.Place(place.rhythm(), next, place.lastDate(), place.billed()))
                .counting(state.lastOverdue(), Math.max(state.cleared(), state.lastOverdue()))
                .becoming(Status.ACTIVE, null);
        return Step.of(resumed, "schedule.active", Notice.STANDING_ORDER);
    }

    public static Step cancel(Schedule schedule, Reason by) {
        if (schedule.status() == Status.COMPLETED) {
            throw refusal(schedule, "cancelled");
        }
        return schedule.hasEnded()
                ? Step.quiet(schedule)
                : Step.of(schedule.becoming(Status.CANCELLED, by), "schedule.cancelled", Notice.STOP_STANDING_ORDER);
    }

    /** With nobody left to bill, it ends. */
    public static Step eraseCustomer(Schedule schedule) {
        Terms terms = schedule.terms();
        Terms.Recipient nobody = new Terms.Recipient(
                new ScheduleView.Customer(null, null, null),
                ScheduleView.Delivery.NONE,
                terms.recipient().locale());
        Schedule erased = new Schedule(
                schedule.header(),
                new Terms(
                        terms.price(),
                        terms.content(),
                        nobody,
                        terms.policy(),
                        terms.zone(),
                        terms.startDate(),
                        terms.standingOrder()),
                schedule.place(),
                schedule.state(),
                schedule.bankOrder());
        if (!erased.hasEnded()) {
            return cancel(erased, Reason.MERCHANT);
        }
        return erased.equals(schedule) ? Step.quiet(schedule) : Step.of(erased.revised(), "schedule.updated", null);
    }

    /** A new recurrence counts from the next date, and so do all dates after a new next date. */
    public static Step change(
            Schedule schedule,
            Terms terms,
            @Nullable RecurrenceView recurrence,
            @Nullable LocalDate nextDate,
            Instant now) {
        if (schedule.hasEnded()) {
            throw refusal(schedule, "changed");
        }
        refuseAny(faultsOf(terms));
        Schedule.Place place = moved(
                schedule.place(),
                requireNonNullElse(recurrence, schedule.place().rhythm().recurrence()),
                nextDate,
                terms.dayOf(now));
        Schedule changed = new Schedule(schedule.header(), terms, place, schedule.state(), schedule.bankOrder());
        if (changed.equals(schedule)) {
            return Step.quiet(schedule);
        }
        boolean bankMustKnow = schedule.isRunning()
                && !(place.equals(schedule.place())
                        && terms.price().due().equals(schedule.terms().price().due()));
        return Step.of(changed.revised(), "schedule.updated", bankMustKnow ? Notice.STANDING_ORDER : null);
    }

    /** Refuses terms that a new schedule cannot have. */
    public static void check(Terms terms, Instant now) {
        List<ProblemBody.FieldError> faults = faultsOf(terms);
        LocalDate today = terms.dayOf(now);
        if (terms.startDate().isBefore(today) || terms.startDate().isAfter(Rhythm.LAST_DAY)) {
            faults.add(new ProblemBody.FieldError("start_date", between(today)));
        }
        refuseAny(faults);
    }

    /** Follows a change in the count of unpaid cycles. */
    static Step recount(Schedule schedule, int lastOverdue, int cleared) {
        Schedule counted = schedule.counting(lastOverdue, cleared);
        int unpaid = counted.state().unpaid();
        if (unpaid == schedule.state().unpaid()) {
            return Step.quiet(counted);
        }
        Integer limit = schedule.terms().policy().pauseAfterUnpaid();
        if (schedule.isRunning() && limit != null && unpaid >= limit) {
            return Step.of(counted.becoming(Status.PAUSED, Reason.UNPAID), "schedule.paused", null);
        }
        Status status = unpaid > 0 ? Status.PAST_DUE : Status.ACTIVE;
        return schedule.isRunning() && status != schedule.status()
                ? Step.of(counted.becoming(status, null), unpaid > 0 ? "schedule.past_due" : "schedule.active", null)
                : Step.of(counted.revised(), "schedule.updated", null);
    }

    private static Schedule.Place moved(
            Schedule.Place place, RecurrenceView recurrence, @Nullable LocalDate nextDate, LocalDate today) {
        LocalDate last = place.lastDate();
        LocalDate earliest = last == null || last.isBefore(today) ? today : last.plusDays(1);
        if (nextDate != null && !nextDate.equals(place.nextDate())) {
            if (nextDate.isBefore(earliest) || nextDate.isAfter(Rhythm.LAST_DAY)) {
                throw Problem.invalid("next_date", between(earliest));
            }
            Rhythm rhythm = Rhythm.from(recurrence, nextDate);
            return new Schedule.Place(rhythm, rhythm.onOrAfter(earliest), last, place.billed());
        }
        if (recurrence.equals(place.rhythm().recurrence())) {
            return place;
        }
        // The next cycle keeps its date, unless the new recurrence puts it later.
        Rhythm rhythm = place.rhythm().changedAt(place.nextDate(), recurrence);
        LocalDate next = rhythm.first().isAfter(place.nextDate()) ? rhythm.first() : place.nextDate();
        return new Schedule.Place(rhythm, next, last, place.billed());
    }

    private static List<ProblemBody.FieldError> faultsOf(Terms terms) {
        List<ProblemBody.FieldError> faults = new ArrayList<>();
        Terms.Recipient recipient = terms.recipient();
        if (!terms.price().due().isPositive()) {
            faults.add(new ProblemBody.FieldError("discount_percent", "must leave something to pay"));
        }
        if (recipient.delivery().byEmail() && recipient.customer().email() == null) {
            faults.add(new ProblemBody.FieldError("customer.email", "is required for delivery by e-mail"));
        }
        if (recipient.delivery().bySms() && recipient.customer().phone() == null) {
            faults.add(new ProblemBody.FieldError("customer.phone", "is required for delivery by SMS"));
        }
        return faults;
    }

    private static void refuseAny(List<ProblemBody.FieldError> faults) {
        if (!faults.isEmpty()) {
            throw Problem.invalid(faults);
        }
    }

    private static String between(LocalDate earliest) {
        return "must be from " + earliest + " to " + Rhythm.LAST_DAY;
    }

    private static Problem refusal(Schedule schedule, String done) {
        return Problem.conflict(
                schedule.hasEnded() ? "schedule_ended" : "schedule_paused",
                "This schedule is " + Json.name(schedule.status()) + ", so it cannot be " + done + ".");
    }
}
