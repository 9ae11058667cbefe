package dev.girolane.scheduler.schedule;

import dev.girolane.model.Mode;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.model.schedule.CycleViewBuilder;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.model.schedule.ScheduleViewBuilder;
import dev.girolane.scheduler.schedule.message.Links;
import dev.girolane.scheduler.schedule.rules.BankOrder;
import dev.girolane.scheduler.schedule.rules.Cycle;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleTerms;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Scope;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Shows schedules and cycles as the API and the events do. */
@Singleton
public final class ScheduleViews {
    private final Links links;

    ScheduleViews(Links links) {
        this.links = links;
    }

    public ScheduleView of(Schedule schedule) {
        return view(schedule, schedule.terms().recipient().customer(), links.customerPage(schedule));
    }

    /** The customer's link ends the schedule, so it is for those who could end it themselves. */
    public ScheduleView shownTo(Caller caller, Schedule schedule) {
        return caller.hasScope(Scope.SCHEDULES_WRITE)
                ? of(schedule)
                : view(schedule, schedule.terms().recipient().customer(), null);
    }

    public CycleView of(Schedule schedule, Cycle cycle) {
        Cycle.Charge charge = cycle.charge();
        Cycle.Progress progress = cycle.progress();
        Cycle.Bill bill = progress.bill();
        return CycleViewBuilder.cycleView()
                .id(charge.id())
                .scheduleId(schedule.id())
                .accountId(schedule.header().merchant().id())
                .number(charge.number())
                .status(cycle.status())
                .version(progress.version())
                .sandbox(schedule.header().mode() == Mode.SANDBOX)
                .date(charge.date())
                .amount(charge.amount().minorUnits())
                .amountOpen(cycle.open().minorUnits())
                .currency(charge.amount().currency())
                .beingDebited(cycle.isBeingDebited())
                .reminders(progress.reminders().sent())
                .createdAt(charge.createdAt())
                .paymentId(bill == null ? null : cycle.payment())
                .paymentStatus(bill == null ? null : progress.heard().status())
                .url(bill == null ? null : links.toPay(schedule, cycle))
                .dueDate(bill == null ? null : bill.dueDate())
                .expiresAt(bill == null ? null : bill.expiresAt())
                .build();
    }

    ScheduleView withoutPersonalData(Schedule schedule) {
        return view(schedule, null, null);
    }

    private static ScheduleView view(
            Schedule schedule, ScheduleView.@Nullable Customer customer, @Nullable String customerUrl) {
        Schedule.Header header = schedule.header();
        ScheduleTerms terms = schedule.terms();
        ScheduleTerms.Price price = terms.price();
        ScheduleTerms.Content content = terms.content();
        ScheduleTerms.Policy policy = terms.policy();
        return ScheduleViewBuilder.scheduleView()
                .id(header.id())
                .number(header.number())
                .accountId(header.merchant().id())
                .status(schedule.status())
                .version(schedule.state().version())
                .sandbox(header.mode() == Mode.SANDBOX)
                .amount(price.amount())
                .discountPercent(price.discountPercent())
                .amountDue(price.due().minorUnits())
                .currency(price.currency())
                .delivery(terms.recipient().delivery())
                .locale(terms.recipient().locale())
                .items(content.items())
                .metadata(content.metadata())
                .recurrence(schedule.place().rhythm().recurrence())
                .startDate(terms.startDate())
                .timeZone(terms.zone().getId())
                .cyclesBilled(schedule.place().billed())
                .unpaidCycles(schedule.state().unpaid())
                .daysUntilDue(policy.daysUntilDue())
                .reminderDays(policy.reminderDays())
                .directDebit(terms.debit() != null)
                .createdAt(header.createdAt())
                .statusReason(schedule.state().reason())
                .customer(customer)
                .customerId(terms.recipient().customerId())
                .reference(content.reference())
                .description(content.description())
                .paymentUrl(content.paymentUrl())
                .nextDate(schedule.isRunning() ? schedule.place().nextDate() : null)
                .totalCycles(policy.totalCycles())
                .pauseAfterUnpaid(policy.pauseAfterUnpaid())
                .standingOrder(standingOrder(schedule))
                .customerUrl(customerUrl)
                .mandateId(terms.debit() == null ? null : terms.debit().mandate())
                .build();
    }

    private static ScheduleView.@Nullable StandingOrder standingOrder(Schedule schedule) {
        ScheduleView.StandingOrder asked = schedule.terms().standingOrder();
        BankOrder atBank = schedule.bankOrder();
        return asked == null || atBank == null
                ? asked
                : new ScheduleView.StandingOrder(asked.seriesId(), asked.transfer(), atBank.status());
    }
}
