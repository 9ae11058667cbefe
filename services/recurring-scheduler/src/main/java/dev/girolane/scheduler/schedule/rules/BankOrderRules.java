package dev.girolane.scheduler.schedule.rules;

import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.instruction.NewStandingOrderBuilder;
import dev.girolane.model.instruction.StandingOrders;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.model.schedule.ScheduleView;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What becomes of a standing order at the customer's bank. A schedule has one open there at most. */
public final class BankOrderRules {
    private BankOrderRules() {}

    /**
     * What the customer could approve now.
     *
     * @param latest the cycle that was opened last. It is included if it is today's, and none of its money has been sent.
     */
    public static Optional<StandingOrders.NewStandingOrder> offer(
            Schedule schedule, @Nullable Cycle latest, Instant now) {
        ScheduleTerms terms = schedule.terms();
        ScheduleView.StandingOrder standing = terms.orderInUse();
        if (standing == null || !schedule.isRunning()) {
            return Optional.empty();
        }
        Schedule.Place place = schedule.place();
        LocalDate today = terms.dayOf(now);
        boolean withToday = includesToday(schedule, latest, now);
        // A bank counts from the first date, so it gets one that no holiday has moved, unless that has passed.
        LocalDate unmoved = place.rhythm().unmoved(withToday ? today : place.nextDate());
        Integer total = terms.policy().totalCycles();
        PaymentView.Transfer transfer = standing.transfer();
        return Optional.of(NewStandingOrderBuilder.newStandingOrder()
                .account(schedule.header().merchant().id())
                .mode(schedule.header().mode())
                .amount(terms.price().due())
                .creditorName(transfer.beneficiary())
                .creditorIban(transfer.iban())
                .reference(transfer.reference())
                .message(schedule.header().merchant().name())
                .recurrence(place.rhythm().recurrence())
                .firstDate(unmoved.isBefore(today) ? today : unmoved)
                .count(total == null ? null : total - place.billed() + (withToday ? 1 : 0))
                .build());
    }

    /** The days on which an order that is set up now would pay. */
    public static List<LocalDate> datesOffered(Schedule schedule, @Nullable Cycle latest, Instant now, int most) {
        Stream<LocalDate> today = includesToday(schedule, latest, now)
                ? Stream.of(schedule.terms().dayOf(now))
                : Stream.empty();
        return Stream.concat(today, schedule.nextDates(most).stream())
                .limit(most)
                .toList();
    }

    /** Whether the order that the bank has is still to pay that cycle, so that the customer should not pay it too. */
    public static boolean covers(Schedule schedule, Cycle cycle) {
        BankOrder order = schedule.bankOrder();
        if (order == null
                || order.status() != ScheduleView.BankStatus.APPROVED
                || cycle.status() != CycleView.Status.OPEN) {
            return false;
        }
        LocalDate first = order.held().placed().order().firstDate();
        LocalDate date = cycle.charge().date();
        return !date.isBefore(first) || !schedule.place().rhythm().unmoved(date).isBefore(first);
    }

    /** Changes nothing if the schedule is no longer the one that the order was made from. */
    public static ScheduleUpdate place(Schedule schedule, long versionOffered, StandingOrders.Held held, Instant now) {
        return schedule.hasOpenBankOrder() || schedule.state().version() != versionOffered
                ? ScheduleUpdate.quiet(schedule)
                : step(schedule, BankOrder.awaiting(held, now));
    }

    /** The bank's word about an order that has since been replaced is dropped. */
    public static ScheduleUpdate hear(
            Schedule schedule, StandingOrders.Held about, StandingOrders.StandingOrderState word) {
        BankOrder order = schedule.bankOrder();
        return order == null || !order.held().equals(about)
                ? ScheduleUpdate.quiet(schedule)
                : step(schedule, order.heard(word));
    }

    /** Applies the bank's answer to a timer's question, and sets the time of the next question. */
    public static ScheduleUpdate follow(
            Schedule schedule, BankOrder asked, StandingOrders.StandingOrderState word, Instant now) {
        if (!asked.equals(schedule.bankOrder())) {
            return hear(schedule, asked.held(), word);
        }
        BankOrder heard = asked.heard(word);
        return step(schedule, heard.followAt() == null ? heard : heard.waiting(now));
    }

    private static ScheduleUpdate step(Schedule schedule, BankOrder next) {
        BankOrder before = schedule.bankOrder();
        if (before != null && before.status() == next.status()) {
            return ScheduleUpdate.quiet(schedule.with(next));
        }
        return new ScheduleUpdate(
                schedule.with(next).revised(),
                null,
                EventType.SCHEDULE_UPDATED,
                next.status() == ScheduleView.BankStatus.NOT_STOPPED
                        ? ScheduleUpdate.Notice.STOP_STANDING_ORDER
                        : null);
    }

    private static boolean includesToday(Schedule schedule, @Nullable Cycle latest, Instant now) {
        ScheduleTerms terms = schedule.terms();
        Schedule.Place place = schedule.place();
        LocalDate today = terms.dayOf(now);
        return latest != null
                && latest.charge().date().equals(today)
                && (latest.status() == CycleView.Status.PENDING || latest.status() == CycleView.Status.OPEN)
                && latest.paymentStatus() != PaymentStatus.EXECUTED
                && latest.paymentStatus() != PaymentStatus.PARTIALLY_PAID
                && latest.charge().amount().equals(terms.price().due())
                && place.rhythm().after(today).equals(place.nextDate());
    }
}
