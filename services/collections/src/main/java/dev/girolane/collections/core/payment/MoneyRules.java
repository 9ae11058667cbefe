package dev.girolane.collections.core.payment;

import dev.girolane.collections.core.payment.Transitions.Trigger;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.schedule.Billing;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** What booked money, the clock and the merchant do to a payment's status. Its funds have been changed by then. */
public final class MoneyRules {
    private MoneyRules() {}

    /** @param wanted whether the payment has kept any of it */
    public static Change arrived(Payment payment, boolean wanted) {
        return staying(wanted ? Trigger.PART_ARRIVED : Trigger.UNWANTED_MONEY_ARRIVED, payment);
    }

    public static Change settled(Payment payment, Instant now) {
        return Change.on(Trigger.ALL_ARRIVED, payment.with(payment.progress().settled(now, payment.isLate())), null);
    }

    /** After money has left it again. Its status changes only if what remains no longer supports that status. */
    public static Change takenBack(Payment payment) {
        if (payment.status() == PaymentStatus.SETTLED && payment.outstanding().isPositive()) {
            return staying(Trigger.BANK_TOOK_IT_BACK, payment);
        }
        boolean empty = payment.status() == PaymentStatus.PARTIALLY_PAID
                && payment.funds().credited().isZero();
        return staying(empty ? Trigger.PARTS_TAKEN_BACK : Trigger.CREDIT_REVERSED, payment);
    }

    /** Settles a reversed payment again, once its money is back. */
    public static Change reinstated(Payment payment) {
        return payment.outstanding().isZero()
                ? Change.on(Trigger.REVERSAL_UNDONE, payment, null)
                : Change.quietly(payment);
    }

    /** A reversed payment that should never have settled is open again. */
    public static Change reopened(Payment payment) {
        return Change.on(
                Trigger.ASSIGNMENT_UNDONE, payment.with(payment.progress().unsettled()), null);
    }

    /** The rules that take a reopened payment to the status that its other money, its attempts and the clock would have given it. */
    public static List<Function<Payment, Change>> catchingUp(Payment payment, Instant now) {
        List<Function<Payment, Change>> steps = new ArrayList<>();
        List<Attempt> attempts = payment.progress().attempts();
        Attempt last = payment.lastAttempt().orElse(null);
        Function<Payment, Change> wentToBank = own -> Change.on(Trigger.PAYER_WENT_TO_BANK, own, null);
        steps.add(DebitRules::resumed);
        if (payment.funds().credited().isPositive()) {
            steps.add(own -> arrived(own, true));
        } else if (payment.funds().received().isZero()
                && attempts.stream().anyMatch(attempt -> attempt.status() == InstructionStatus.EXECUTED)) {
            steps.addAll(List.of(wentToBank, own -> Change.on(Trigger.BANK_SENT_IT, own, null)));
        } else if (!payment.openAttempts().isEmpty()) {
            steps.add(wentToBank);
        } else if (last != null && last.status() == InstructionStatus.FAILED) {
            steps.addAll(List.of(wentToBank, own -> Change.on(Trigger.BANK_REFUSED, own, last.failureReason())));
        }
        steps.add(own -> expireIfDue(own, now));
        return steps;
    }

    public static Change expireIfDue(Payment payment, Instant now) {
        return now.isBefore(payment.terms().expiresAt())
                ? Change.quietly(payment)
                : Change.on(Trigger.TIME_RAN_OUT, payment, null);
    }

    public static Change overdue(Payment payment) {
        return Change.on(Trigger.NOTHING_ARRIVED, payment, null);
    }

    /** For a payment that the API has come to show differently although nothing stored about it changed. */
    public static Change restated(Payment payment) {
        return staying(Trigger.OTHER_CHANGE, payment);
    }

    public static Change cancel(Payment payment) {
        DebitRules.refuseIfAtTheBank(payment);
        boolean failedForGood =
                payment.status() == PaymentStatus.FAILED && payment.details().origin() != null;
        // A cycle, or a bill with a due date, is still asked for after its payment has expired, so its merchant must be
        // able to waive it.
        boolean expiredForGood = payment.status() == PaymentStatus.EXPIRED
                && payment.terms().dueDate() == null
                && !payment.details().metadata().containsKey(Billing.SCHEDULE_KEY);
        if (failedForGood
                || expiredForGood
                || Transitions.next(payment.status(), Trigger.MERCHANT_CANCELLED)
                        .isEmpty()) {
            throw Problem.conflict(
                    "payment_not_cancellable",
                    "This payment is " + Json.name(payment.status()) + ", so it can no longer be cancelled.");
        }
        return Change.on(Trigger.MERCHANT_CANCELLED, payment, null);
    }

    /** Keeps the reason of a failure. */
    private static Change staying(Trigger trigger, Payment payment) {
        return Change.on(trigger, payment, payment.progress().failureReason());
    }
}
