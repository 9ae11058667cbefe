package dev.girolane.scheduler.schedule.rules;

import dev.girolane.model.instruction.StandingOrders;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.schedule.ScheduleView;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The standing order that the customer last took to their bank.
 *
 * @param tries how often the bank has been asked while it had this status
 * @param followAt when to ask next; absent while nothing is waited for
 * @param refusal why it ended, unless the customer backed out or it was stopped
 */
public record BankOrder(
        StandingOrders.Held held,
        ScheduleView.BankStatus status,
        int tries,
        @Nullable Instant followAt,
        @Nullable FailureReason refusal) {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(15);

    /** With the waits between them, these tries take about half an hour. */
    private static final int MOST_TRIES_FOR_APPROVAL = 11;

    /** About a day. */
    private static final int MOST_TRIES_TO_STOP = 100;

    static BankOrder awaiting(StandingOrders.Held held, Instant now) {
        return new BankOrder(held, ScheduleView.BankStatus.AWAITING_APPROVAL, 0, now, null).waiting(now);
    }

    /** Whether it may still move money, so that there must be no second one. */
    public boolean isOpen() {
        return status != ScheduleView.BankStatus.ENDED && status != ScheduleView.BankStatus.NOT_STOPPED;
    }

    BankOrder stopping() {
        return isOpen()
                ? new BankOrder(held, ScheduleView.BankStatus.STOPPING, 0, Instant.EPOCH, null)
                : resting(status);
    }

    BankOrder heard(StandingOrders.StandingOrderState word) {
        return switch (word.status()) {
            case ABANDONED, FAILED ->
                !isOpen() && refusal != null
                        ? this
                        : new BankOrder(
                                held,
                                ScheduleView.BankStatus.ENDED,
                                0,
                                null,
                                status == ScheduleView.BankStatus.STOPPING ? null : word.failureReason());
            case ACCEPTED, EXECUTED ->
                status == ScheduleView.BankStatus.AWAITING_APPROVAL ? resting(ScheduleView.BankStatus.APPROVED) : this;
            case CREATED, AWAITING_APPROVAL, UNKNOWN -> this;
        };
    }

    /** Notes that the bank was asked and had nothing new to say. */
    BankOrder waiting(Instant now) {
        if (status == ScheduleView.BankStatus.AWAITING_APPROVAL && tries >= MOST_TRIES_FOR_APPROVAL) {
            return stopping();
        }
        if (tries >= MOST_TRIES_TO_STOP) {
            return resting(ScheduleView.BankStatus.NOT_STOPPED);
        }
        long seconds = Math.min(LONGEST_WAIT.toSeconds(), 2L << Math.min(tries, 10));
        return new BankOrder(held, status, tries + 1, now.plusSeconds(seconds), null);
    }

    private BankOrder resting(ScheduleView.BankStatus next) {
        return new BankOrder(held, next, 0, null, null);
    }
}
