package dev.girolane.scheduler.change;

import dev.girolane.events.Mode;
import dev.girolane.events.schedule.CycleView;
import dev.girolane.events.schedule.ScheduleView;
import dev.girolane.scheduler.message.Links;
import dev.girolane.scheduler.rules.BankOrder;
import dev.girolane.scheduler.rules.Cycle;
import dev.girolane.scheduler.rules.Schedule;
import dev.girolane.scheduler.rules.Terms;
import dev.girolane.web.caller.Caller;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Shows schedules and cycles as the API and the events do. */
@Singleton
public final class Views {
    private final Links links;

    Views(Links links) {
        this.links = links;
    }

    public ScheduleView of(Schedule schedule) {
        return view(schedule, schedule.terms().recipient().customer(), links.customerPage(schedule));
    }

    /** The customer's link ends the schedule, so it is for those who could end it themselves. */
    public ScheduleView shownTo(Caller caller, Schedule schedule) {
        return caller.hasScope("schedules.write")
                ? of(schedule)
                : view(schedule, schedule.terms().recipient().customer(), null);
    }

    public CycleView of(Schedule schedule, Cycle cycle) {
        Cycle.Charge charge = cycle.charge();
        Cycle.Progress progress = cycle.progress();
        Cycle.Bill bill = progress.bill();
        return new CycleView(
                charge.id(),
                schedule.id(),
                schedule.header().merchant().id(),
                charge.number(),
                cycle.status(),
                progress.version(),
                schedule.header().mode() == Mode.SANDBOX,
                charge.date(),
                charge.amount().minorUnits(),
                charge.amount().currency(),
                bill == null ? null : cycle.payment(),
                bill == null ? null : progress.heard().status(),
                bill == null ? null : links.toPay(schedule, cycle),
                bill == null ? null : bill.dueDate(),
                bill == null ? null : bill.expiresAt(),
                progress.reminders().sent(),
                charge.createdAt());
    }

    ScheduleView withoutPersonalData(Schedule schedule) {
        return view(schedule, null, null);
    }

    private static ScheduleView view(
            Schedule schedule, ScheduleView.@Nullable Customer customer, @Nullable String customerUrl) {
        Schedule.Header header = schedule.header();
        Terms terms = schedule.terms();
        Terms.Price price = terms.price();
        Terms.Content content = terms.content();
        Terms.Policy policy = terms.policy();
        return new ScheduleView(
                header.id(),
                header.number(),
                header.merchant().id(),
                schedule.status(),
                schedule.state().reason(),
                schedule.state().version(),
                header.mode() == Mode.SANDBOX,
                price.amount(),
                price.discountPercent(),
                price.due().minorUnits(),
                price.currency(),
                customer,
                terms.recipient().delivery(),
                terms.recipient().locale(),
                content.reference(),
                content.description(),
                content.items(),
                content.metadata(),
                content.paymentUrl(),
                schedule.place().rhythm().recurrence(),
                terms.startDate(),
                terms.zone().getId(),
                schedule.isRunning() ? schedule.place().nextDate() : null,
                policy.totalCycles(),
                schedule.place().billed(),
                schedule.state().unpaid(),
                policy.daysUntilDue(),
                policy.reminderDays(),
                policy.pauseAfterUnpaid(),
                standingOrder(schedule),
                customerUrl,
                header.createdAt());
    }

    private static ScheduleView.@Nullable StandingOrder standingOrder(Schedule schedule) {
        ScheduleView.StandingOrder asked = schedule.terms().standingOrder();
        BankOrder atBank = schedule.bankOrder();
        return asked == null || atBank == null
                ? asked
                : new ScheduleView.StandingOrder(asked.seriesId(), asked.transfer(), atBank.status());
    }
}
