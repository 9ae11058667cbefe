package dev.girolane.pis.payment;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Recurrence;
import dev.girolane.model.instruction.StandingOrders;
import dev.girolane.model.schedule.RecurrenceView;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Converts a schedule's recurrence to one that banks understand. */
final class PeriodicOrders {
    private PeriodicOrders() {}

    /** Returns the periodic order, or nothing if banks have no such recurrence. */
    static Optional<PaymentOrder> of(StandingOrders.NewStandingOrder order) {
        Credit credit = Credit.referenced(
                order.amount(), order.creditorIban(), order.creditorName(), order.reference(), order.message());
        int count = requireNonNullElse(order.count(), Recurrence.ENDLESS);
        return Optional.ofNullable(typeOf(order.recurrence()))
                .filter(type -> order.count() == null || (count > 1 && count < Recurrence.ENDLESS))
                .map(type -> PaymentOrder.single(null, credit)
                        .on(order.firstDate())
                        .repeating(new Recurrence(type, count, null)));
    }

    private static Recurrence.@Nullable Type typeOf(RecurrenceView recurrence) {
        int every = recurrence.every();
        return switch (recurrence.unit()) {
            // A bank leaves out the days on which it is closed.
            case DAY -> every == 1 && recurrence.calendar() != null ? Recurrence.Type.DAILY : null;
            case WEEK -> every == 1 ? Recurrence.Type.WEEKLY : every == 2 ? Recurrence.Type.BIWEEKLY : null;
            case HALF_MONTH -> null;
            case MONTH -> Recurrence.Type.everyMonths(every, recurrence.endOfMonth());
            case YEAR -> Recurrence.Type.everyMonths(12 * every, recurrence.endOfMonth());
        };
    }
}
