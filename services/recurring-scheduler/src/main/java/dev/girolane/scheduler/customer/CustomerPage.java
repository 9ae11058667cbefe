package dev.girolane.scheduler.customer;

import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Money;
import dev.girolane.runtime.language.Words;
import dev.girolane.scheduler.schedule.message.Links;
import dev.girolane.scheduler.schedule.message.Wording;
import dev.girolane.scheduler.schedule.rules.BankOrder;
import dev.girolane.scheduler.schedule.rules.BankOrderRules;
import dev.girolane.scheduler.schedule.rules.Cycle;
import dev.girolane.scheduler.schedule.rules.Schedule;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A schedule as its customer sees it. The template escapes all of this. */
public final class CustomerPage {
    private final Schedule schedule;
    private final List<Cycle> cycles;
    private final Links links;
    private final String token;
    private final Instant now;
    private final Wording wording;

    /**
     * @param payUrl absent where the customer has nothing to do, or cannot pay this way
     * @param needsNewPayment whether a form must ask for a payment before there is anything to link to
     */
    public record Row(
            String date,
            String amount,
            String state,
            boolean late,
            @Nullable String payUrl,
            int number,
            boolean needsNewPayment) {}

    /** @param cycles newest first */
    CustomerPage(Schedule schedule, List<Cycle> cycles, Links links, String token, Instant now) {
        this.schedule = schedule;
        this.cycles = cycles;
        this.links = links;
        this.token = token;
        this.now = now;
        this.wording = new Wording(schedule);
    }

    public String language() {
        return wording.language();
    }

    public String say(String key) {
        return wording.say(key);
    }

    public String path() {
        return "/schedules/" + token;
    }

    public boolean sandbox() {
        return schedule.header().mode() == Mode.SANDBOX;
    }

    public @Nullable String description() {
        return schedule.terms().content().description();
    }

    public String outlook() {
        return say(
                schedule.isRunning()
                        ? (schedule.terms().debit() == null ? "next" : "debit_terms")
                        : schedule.hasEnded() ? "ended" : "paused");
    }

    public boolean mayEnd() {
        return schedule.customerMayEnd();
    }

    /** Whether a standing order that the customer typed in at their bank, and that we cannot see, may be about to pay what is owed. */
    public boolean mayBeCovered() {
        return schedule.terms().orderInUse() != null
                && schedule.isRunning()
                && atBank() != ScheduleView.BankStatus.APPROVED
                && cycles.stream()
                        .anyMatch(cycle -> cycle.status() == CycleView.Status.OPEN && needsTheCustomer(cycle));
    }

    /** Oldest first. */
    public List<Row> owed() {
        return cycles.stream()
                .filter(cycle -> !isClosed(cycle))
                .sorted(Comparator.comparing(cycle -> cycle.charge().number()))
                .map(this::row)
                .toList();
    }

    public List<Row> earlier() {
        return cycles.stream().filter(CustomerPage::isClosed).map(this::row).toList();
    }

    /** That the bank has yet to confirm the customer's last standing order, or why it came to nothing while they could set up another. */
    public @Nullable String alert() {
        if (atBank() == ScheduleView.BankStatus.AWAITING_APPROVAL) {
            return say("awaiting_approval");
        }
        BankOrder order = schedule.bankOrder();
        FailureReason reason = order == null || !schedule.isRunning() ? null : order.refusal();
        return reason == null ? null : say("refusal." + Json.name(reason));
    }

    /** What the customer's bank has, or what it should be told. */
    public List<String> standingOrder() {
        ScheduleView.StandingOrder order = schedule.terms().orderInUse();
        if (order == null) {
            return List.of();
        }
        if (atBank() == ScheduleView.BankStatus.APPROVED) {
            boolean mustAct = cycles.stream().anyMatch(cycle -> !isClosed(cycle) && needsTheCustomer(cycle));
            return List.of(say("approved"), say(mustAct ? "not_covered" : "nothing_to_do"));
        }
        if (atBank() == ScheduleView.BankStatus.STOPPING) {
            return List.of(say("stopping"));
        }
        if (schedule.isRunning()) {
            Cycle latest = cycles.isEmpty() ? null : cycles.get(0);
            return wording.standingOrder(
                    order.transfer(), BankOrderRules.datesOffered(schedule, latest, now, Wording.DATES_SHOWN));
        }
        return atBank() == ScheduleView.BankStatus.ENDED ? List.of() : List.of(say("stop_standing_order"));
    }

    /** What ending it would leave for the customer to do. */
    public List<String> afterEnding() {
        List<String> lines = new ArrayList<>(List.of(say("end.text")));
        if (schedule.terms().orderInUse() != null) {
            lines.add(say("end.standing_order"));
        }
        return lines;
    }

    Words words() {
        return wording.words();
    }

    private ScheduleView.@Nullable BankStatus atBank() {
        BankOrder order = schedule.bankOrder();
        return order == null ? null : order.status();
    }

    private Row row(Cycle cycle) {
        Cycle.Bill bill = cycle.progress().bill();
        Money amount = isClosed(cycle) ? cycle.charge().amount() : cycle.open();
        boolean payable = !isClosed(cycle) && needsTheCustomer(cycle) && !cycle.needsNewPayment();
        // Only the checkout is known to take a transfer for a payment that has expired.
        String url = bill == null || !payable
                ? null
                : now.isBefore(bill.expiresAt()) ? links.toPay(schedule, cycle) : bill.checkoutUrl();
        return new Row(
                words().day(cycle.charge().date()),
                words().amount(amount),
                wording.say(
                        "cycle." + state(cycle),
                        amount,
                        bill == null ? cycle.charge().date() : bill.dueDate()),
                cycle.status() == CycleView.Status.PAST_DUE && needsTheCustomer(cycle),
                url,
                cycle.charge().number(),
                cycle.needsNewPayment());
    }

    private String state(Cycle cycle) {
        if (cycle.status() != CycleView.Status.OPEN && cycle.status() != CycleView.Status.PAST_DUE) {
            return Json.name(cycle.status());
        }
        if (cycle.isBeingDebited()) {
            return "debit";
        }
        return switch (cycle.paymentStatus()) {
            case EXECUTED, PARTIALLY_PAID, REVERSED -> Json.name(cycle.paymentStatus());
            default -> BankOrderRules.covers(schedule, cycle) ? "covered" : Json.name(cycle.status());
        };
    }

    private boolean needsTheCustomer(Cycle cycle) {
        return cycle.status() != CycleView.Status.PENDING
                && !cycle.isBeingDebited()
                && cycle.paymentStatus() != PaymentStatus.EXECUTED
                && !BankOrderRules.covers(schedule, cycle);
    }

    private static boolean isClosed(Cycle cycle) {
        return cycle.status() == CycleView.Status.PAID || cycle.status() == CycleView.Status.CANCELLED;
    }
}
