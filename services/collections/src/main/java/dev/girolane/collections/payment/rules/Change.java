package dev.girolane.collections.payment.rules;

import dev.girolane.collections.ledger.Posting;
import dev.girolane.events.payment.FailureReason;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a rule makes of a payment. Without an event, the version stays and at most an attempt has changed. */
public record Change(Payment payment, @Nullable String event, List<Posting> postings) {
    public static Change quietly(Payment payment) {
        return new Change(payment, null, List.of());
    }

    /** Follows the table; a trigger that has no edge from the present status changes nothing more. */
    static Change on(Transitions.Trigger trigger, Payment payment, @Nullable FailureReason reason) {
        return Transitions.next(payment.status(), trigger)
                .map(next ->
                        new Change(payment.with(payment.progress().advance(next, reason)), trigger.event(), List.of()))
                .orElseGet(() -> quietly(payment));
    }

    Change posting(List<Posting> more) {
        return new Change(
                payment, event, Stream.concat(postings.stream(), more.stream()).toList());
    }
}
