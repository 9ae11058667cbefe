package dev.girolane.scheduler.rules;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A schedule and perhaps one of its cycles, as a rule left them, with the event to publish and what to tell the customer. */
public record Step(
        Schedule schedule,
        @Nullable Cycle cycle,
        @Nullable String event,
        @Nullable Notice notice) {
    public enum Notice {
        BILL,
        REMINDER,
        OVERDUE,
        STANDING_ORDER,
        STOP_STANDING_ORDER
    }

    public static Step quiet(Schedule schedule) {
        return new Step(schedule, null, null, null);
    }

    static Step quiet(Schedule schedule, Cycle cycle) {
        return new Step(schedule, cycle, null, null);
    }

    /** Only a customer with a standing order has anything to do about a change to the schedule. The order that their bank has is then stopped. */
    static Step of(Schedule schedule, String event, @Nullable Notice forStandingOrder) {
        BankOrder outdated = forStandingOrder == null ? null : schedule.bankOrder();
        return new Step(
                outdated == null ? schedule : schedule.with(outdated.stopping()),
                null,
                event,
                schedule.terms().standingOrder() == null ? null : forStandingOrder);
    }

    public static Step last(List<Step> steps) {
        return steps.get(steps.size() - 1);
    }
}
