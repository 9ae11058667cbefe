package dev.girolane.collections.core.payment;

import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.PaymentView;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a rule makes of a payment. Without an event, the version stays. */
public record Change(Payment payment, @Nullable EventType event) {
    public static Change quietly(Payment payment) {
        return new Change(payment, null);
    }

    /** Follows the table; a trigger that has no edge from the present status changes nothing more. */
    static Change on(Transitions.Trigger trigger, Payment payment, @Nullable FailureReason reason) {
        return Transitions.next(payment.status(), trigger)
                .map(next -> new Change(payment.with(payment.progress().advance(next, reason)), trigger.event()))
                .orElseGet(() -> quietly(payment));
    }

    /** Whatever the API shows differently must be announced, so a change with no event of its own gets {@code payment.updated}. */
    public Change announcedAfter(Payment before) {
        return event != null
                        || (hasSameMoneyAs(before)
                                && payment.details()
                                        .payee()
                                        .equals(before.details().payee())
                                && payment.debits().equals(before.debits())
                                && shownAttempts(payment).equals(shownAttempts(before)))
                ? this
                : on(
                        Transitions.Trigger.OTHER_CHANGE,
                        payment,
                        payment.progress().failureReason());
    }

    /** Whether it belongs in the timeline, which leaves out a bank's word on an attempt that changes nothing else. */
    public boolean isStepAfter(Payment before) {
        return event != null && !(event == EventType.PAYMENT_UPDATED && hasSameMoneyAs(before));
    }

    private boolean hasSameMoneyAs(Payment before) {
        return payment.funds().equals(before.funds())
                && Objects.equals(payment.progress().payer(), before.progress().payer());
    }

    private static List<PaymentView.Attempt> shownAttempts(Payment payment) {
        return payment.progress().attempts().stream().map(Attempt::view).toList();
    }
}
