package dev.girolane.scheduler.schedule.message;

import static java.util.Objects.requireNonNull;

import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.json.Json;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.scheduler.schedule.rules.Cycle;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleTerms;
import dev.girolane.scheduler.schedule.rules.ScheduleUpdate;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes the e-mail and the SMS that a step calls for. */
@Singleton
public final class ScheduleMessages {
    private final Links links;

    ScheduleMessages(Links links) {
        this.links = links;
    }

    public List<MessageRequest> of(ScheduleUpdate step) {
        ScheduleUpdate.Notice notice = step.notice();
        Schedule schedule = step.schedule();
        ScheduleTerms.Recipient recipient = schedule.terms().recipient();
        if (notice == null || recipient.delivery() == ScheduleView.Delivery.NONE) {
            return List.of();
        }
        Wording wording = new Wording(schedule);
        List<String> lines = new ArrayList<>(
                switch (notice) {
                    case BILL, REMINDER, OVERDUE -> request(wording, notice, schedule, requireNonNull(step.cycle()));
                    case STANDING_ORDER ->
                        wording.standingOrder(
                                requireNonNull(schedule.terms().orderInUse()).transfer(),
                                schedule.nextDates(Wording.DATES_SHOWN));
                    case DEBIT ->
                        List.of(wording.say(
                                "debit",
                                requireNonNull(step.cycle()).charge().amount(),
                                step.cycle().bill().dueDate()));
                    case DEBIT_TERMS ->
                        schedule.terms().standingOrder() == null
                                ? List.of(wording.say("debit_terms"))
                                : List.of(
                                        wording.say("debit_terms"),
                                        wording.say(schedule.hasOpenBankOrder() ? "stopping" : "stop_standing_order"));
                    case STOP_STANDING_ORDER ->
                        List.of(wording.say(schedule.hasOpenBankOrder() ? "stopping" : "stop_standing_order"));
                });
        if (notice == ScheduleUpdate.Notice.STANDING_ORDER && schedule.state().version() > 1) {
            lines.add(wording.say("replaces"));
        }
        if (schedule.customerMayEnd()) {
            lines.add(wording.say(notice == ScheduleUpdate.Notice.STANDING_ORDER ? "approve_or_end" : "end") + ": "
                    + links.customerPage(schedule));
        }
        List<MessageRequest> messages = new ArrayList<>();
        if (recipient.delivery().bySms()) {
            messages.add(new MessageRequest(
                    MessageRequest.Channel.SMS,
                    MessageRequest.Sender.ACCOUNT,
                    requireNonNull(recipient.customer().phone()),
                    null,
                    String.join("\n", lines)));
        }
        if (recipient.delivery().byEmail() && notice != ScheduleUpdate.Notice.DEBIT) {
            Optional.ofNullable(schedule.terms().content().description())
                    .ifPresent(description -> lines.add(1, description));
            messages.add(new MessageRequest(
                    MessageRequest.Channel.EMAIL,
                    MessageRequest.Sender.ACCOUNT,
                    requireNonNull(recipient.customer().email()),
                    wording.say("title"),
                    String.join("\n\n", lines)));
        }
        return messages;
    }

    private List<String> request(Wording wording, ScheduleUpdate.Notice notice, Schedule schedule, Cycle cycle) {
        return List.of(
                wording.say(
                        Json.name(notice), cycle.charge().amount(), cycle.bill().dueDate()),
                wording.say("pay") + " " + links.toPay(schedule, cycle));
    }
}
