package dev.girolane.scheduler.schedule.rules;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.schedule.CycleId;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.model.schedule.RecurrenceView;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.model.schedule.ScheduleView.Reason;
import dev.girolane.model.schedule.ScheduleView.Status;
import dev.girolane.runtime.ProblemBody;
import dev.girolane.scheduler.schedule.rules.ScheduleUpdate.Notice;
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

    public static ScheduleUpdate create(Schedule.Header header, ScheduleTerms terms, RecurrenceView recurrence) {
        check(terms);
        Rhythm rhythm = Rhythm.from(recurrence, terms.startDate());
        Schedule.Place place = new Schedule.Place(rhythm, rhythm.onOrAfter(terms.dayOf(header.createdAt())), null, 0);
        return ScheduleUpdate.of(
                new Schedule(header, terms, place, new Schedule.State(Status.ACTIVE, null, 1, 0, 0), null),
                EventType.SCHEDULE_CREATED,
                Notice.STANDING_ORDER);
    }

    /** Opens the next cycle, whatever the time. */
    public static ScheduleUpdate open(Schedule schedule, Instant now) {
        if (!schedule.isRunning()) {
            throw refusal(schedule, "billed");
        }
        Schedule.Place place = schedule.place();
        ScheduleTerms terms = schedule.terms();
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
                        now,
                        terms.price().amount() - terms.price().due().minorUnits(),
                        null),
                new Cycle.Progress(
                        CycleView.Status.PENDING,
                        0,
                        null,
                        new Cycle.Heard(PaymentStatus.PENDING, 1),
                        new Cycle.Reminders(0, now),
                        now));
        Schedule moved = schedule.at(new Schedule.Place(place.rhythm(), following, place.nextDate(), number));
        return Objects.equals(terms.policy().totalCycles(), number) || following.isAfter(Rhythm.LAST_DAY)
                ? new ScheduleUpdate(moved.becoming(Status.COMPLETED, null), cycle, EventType.SCHEDULE_COMPLETED, null)
                : new ScheduleUpdate(moved.revised(), cycle, EventType.SCHEDULE_ADVANCED, null);
    }

    public static ScheduleUpdate pause(Schedule schedule) {
        if (schedule.hasEnded()) {
            throw refusal(schedule, "paused");
        }
        return schedule.isRunning()
                ? ScheduleUpdate.of(
                        schedule.becoming(Status.PAUSED, Reason.MERCHANT),
                        EventType.SCHEDULE_PAUSED,
                        Notice.STOP_STANDING_ORDER)
                : ScheduleUpdate.quiet(schedule);
    }

    /**
     * Whether the debits that are announced for later dates must not be collected. A pause keeps those of a schedule with a fixed number
     * of cycles, since a cycle that is called off counts as one of them and its money would be lost.
     */
    public static boolean callsOffDebits(Schedule schedule) {
        return schedule.status() == Status.CANCELLED
                || (schedule.status() == Status.PAUSED
                        && schedule.terms().policy().totalCycles() == null);
    }

    /** Dates that passed during the pause are left out, and earlier unpaid cycles no longer count. */
    public static ScheduleUpdate resume(Schedule schedule, Instant now) {
        if (schedule.hasEnded()) {
            throw refusal(schedule, "resumed");
        }
        if (schedule.isRunning()) {
            return ScheduleUpdate.quiet(schedule);
        }
        Schedule.Place place = schedule.place();
        LocalDate today = schedule.terms().dayOf(now);
        LocalDate next = place.nextDate().isBefore(today) ? place.rhythm().onOrAfter(today) : place.nextDate();
        Schedule.State state = schedule.state();
        Schedule resumed = schedule.at(new Schedule.Place(place.rhythm(), next, place.lastDate(), place.billed()))
                .counting(state.lastOverdue(), Math.max(state.cleared(), state.lastOverdue()))
                .becoming(Status.ACTIVE, null);
        return ScheduleUpdate.of(resumed, EventType.SCHEDULE_ACTIVE, Notice.STANDING_ORDER);
    }

    public static ScheduleUpdate cancel(Schedule schedule, Reason by) {
        if (schedule.status() == Status.COMPLETED) {
            throw refusal(schedule, "cancelled");
        }
        return schedule.hasEnded()
                ? ScheduleUpdate.quiet(schedule)
                : ScheduleUpdate.of(
                        schedule.becoming(Status.CANCELLED, by),
                        EventType.SCHEDULE_CANCELLED,
                        Notice.STOP_STANDING_ORDER);
    }

    /** Forgets the customer. With nobody left to bill, the schedule ends. */
    public static ScheduleUpdate eraseCustomer(Schedule schedule) {
        ScheduleTerms terms = schedule.terms();
        ScheduleTerms.Recipient nobody = new ScheduleTerms.Recipient(
                new ScheduleView.Customer(null, null, null),
                ScheduleView.Delivery.NONE,
                terms.recipient().locale(),
                terms.recipient().customerId());
        Schedule erased = new Schedule(
                schedule.header(),
                new ScheduleTerms(
                        terms.price(),
                        terms.content(),
                        nobody,
                        terms.policy(),
                        terms.zone(),
                        terms.startDate(),
                        terms.standingOrder(),
                        terms.debit()),
                schedule.place(),
                schedule.state(),
                schedule.bankOrder());
        if (!erased.hasEnded()) {
            return cancel(erased, Reason.MERCHANT);
        }
        return erased.equals(schedule)
                ? ScheduleUpdate.quiet(schedule)
                : ScheduleUpdate.of(erased.revised(), EventType.SCHEDULE_UPDATED, null);
    }

    /** Follows a merge of its customer, even after it has ended. */
    public static ScheduleUpdate moveTo(Schedule schedule, CustomerId survivor) {
        Schedule moved = new Schedule(
                schedule.header(),
                schedule.terms().forCustomer(survivor),
                schedule.place(),
                schedule.state(),
                schedule.bankOrder());
        return ScheduleUpdate.of(moved.revised(), EventType.SCHEDULE_UPDATED, null);
    }

    /** A new recurrence counts from the next date, and so do all dates after a new next date. */
    public static ScheduleUpdate change(
            Schedule schedule,
            ScheduleTerms terms,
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
            return ScheduleUpdate.quiet(schedule);
        }
        boolean bankMustKnow = schedule.isRunning()
                && !(place.equals(schedule.place())
                        && terms.price().due().equals(schedule.terms().price().due()));
        boolean wasDebited = schedule.terms().debit() != null;
        if (terms.debit() != null) {
            return debitChanged(changed, schedule.isRunning() && (bankMustKnow || !wasDebited));
        }
        return ScheduleUpdate.of(
                changed.revised(),
                EventType.SCHEDULE_UPDATED,
                bankMustKnow || (wasDebited && schedule.isRunning()) ? Notice.STANDING_ORDER : null);
    }

    /** A standing order that the bank has is stopped, since it would pay each cycle a second time. */
    private static ScheduleUpdate debitChanged(Schedule changed, boolean announce) {
        BankOrder order = changed.bankOrder();
        boolean runs = order != null && order.isOpen() && order.status() != ScheduleView.BankStatus.STOPPING;
        return new ScheduleUpdate(
                (order != null && runs ? changed.with(order.stopping()) : changed).revised(),
                null,
                EventType.SCHEDULE_UPDATED,
                announce ? Notice.DEBIT_TERMS : null);
    }

    /** Refuses terms that a new schedule cannot have. A start in the past only sets the rhythm: no date before today is billed. */
    public static void check(ScheduleTerms terms) {
        List<ProblemBody.FieldError> faults = faultsOf(terms);
        if (terms.startDate().isBefore(LocalDate.EPOCH) || terms.startDate().isAfter(Rhythm.LAST_DAY)) {
            faults.add(new ProblemBody.FieldError("start_date", between(LocalDate.EPOCH)));
        }
        refuseAny(faults);
    }

    /** Follows a change in the count of unpaid cycles. */
    static ScheduleUpdate recount(Schedule schedule, int lastOverdue, int cleared) {
        Schedule counted = schedule.counting(lastOverdue, cleared);
        int unpaid = counted.state().unpaid();
        if (unpaid == schedule.state().unpaid()) {
            return ScheduleUpdate.quiet(counted);
        }
        Integer limit = schedule.terms().policy().pauseAfterUnpaid();
        if (schedule.isRunning() && limit != null && unpaid >= limit) {
            return ScheduleUpdate.of(counted.becoming(Status.PAUSED, Reason.UNPAID), EventType.SCHEDULE_PAUSED, null);
        }
        Status status = unpaid > 0 ? Status.PAST_DUE : Status.ACTIVE;
        return schedule.isRunning() && status != schedule.status()
                ? ScheduleUpdate.of(
                        counted.becoming(status, null),
                        unpaid > 0 ? EventType.SCHEDULE_PAST_DUE : EventType.SCHEDULE_ACTIVE,
                        null)
                : ScheduleUpdate.of(counted.revised(), EventType.SCHEDULE_UPDATED, null);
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

    private static List<ProblemBody.FieldError> faultsOf(ScheduleTerms terms) {
        List<ProblemBody.FieldError> faults = new ArrayList<>();
        ScheduleTerms.Recipient recipient = terms.recipient();
        if (!terms.price().due().isPositive()) {
            faults.add(new ProblemBody.FieldError("discount_percent", "must leave something to pay"));
        }
        if (terms.debit() != null && !terms.price().currency().getCurrencyCode().equals("EUR")) {
            faults.add(new ProblemBody.FieldError("currency", "must be EUR for a direct debit"));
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
