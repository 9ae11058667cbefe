package dev.girolane.scheduler.schedule.rules;

import dev.girolane.model.catalogue.EventType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A schedule and perhaps one of its cycles, as a rule left them, with the event to publish and what to tell the customer. */
public record ScheduleUpdate(
        Schedule schedule,
        @Nullable Cycle cycle,
        @Nullable EventType event,
        @Nullable Notice notice) {
    public enum Notice {
        BILL,
        REMINDER,
        OVERDUE,
        STANDING_ORDER,
        STOP_STANDING_ORDER,
        /** What will be debited from now on. */
        DEBIT_TERMS,
        /** One cycle's debit. Its e-mail comes with the payment, so this is only for an SMS. */
        DEBIT
    }

    public static ScheduleUpdate quiet(Schedule schedule) {
        return new ScheduleUpdate(schedule, null, null, null);
    }

    static ScheduleUpdate quiet(Schedule schedule, Cycle cycle) {
        return new ScheduleUpdate(schedule, cycle, null, null);
    }

    /** Only a customer with a standing order has anything to do about a change to the schedule. The order that their bank has is then stopped. */
    static ScheduleUpdate of(Schedule schedule, EventType event, @Nullable Notice forStandingOrder) {
        BankOrder outdated = forStandingOrder == null ? null : schedule.bankOrder();
        return new ScheduleUpdate(
                outdated == null ? schedule : schedule.with(outdated.stopping()),
                null,
                event,
                schedule.terms().orderInUse() == null ? null : forStandingOrder);
    }

    public static ScheduleUpdate last(List<ScheduleUpdate> steps) {
        return steps.get(steps.size() - 1);
    }
}
