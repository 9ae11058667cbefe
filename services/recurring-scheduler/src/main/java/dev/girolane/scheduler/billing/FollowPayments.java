package dev.girolane.scheduler.billing;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Inbox;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.schedule.Billing;
import dev.girolane.scheduler.schedule.ChangeSchedules;
import dev.girolane.scheduler.schedule.rules.Cycle;
import dev.girolane.scheduler.schedule.rules.CycleRules;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;

/** Tells each cycle what has become of its payment. */
@Singleton
final class FollowPayments {
    private final Inbox inbox;
    private final ChangeSchedules changes;
    private final Clock clock;

    /** The little that is read of a payment's event. */
    record Announced(
            PaymentId id,
            PaymentStatus status,
            long version,
            Map<String, String> metadata,
            long amountReceived,
            long amountRefunded,
            long amountOwed,
            @Nullable List<Tried> debits) {
        Cycle.Heard heard() {
            boolean ended = debits != null
                    && debits.stream()
                            .noneMatch(debit ->
                                    debit.status() == DebitStatus.SCHEDULED || debit.status() == DebitStatus.SUBMITTED);
            return new Cycle.Heard(status, version, Math.max(0, amountReceived - amountRefunded - amountOwed), ended);
        }
    }

    record Tried(DebitStatus status) {}

    FollowPayments(Inbox inbox, ChangeSchedules changes, Clock clock) {
        this.inbox = inbox;
        this.changes = changes;
        this.clock = clock;
    }

    @Incoming("payments")
    Uni<Void> onPayments(ConsumerRecords<String, String> records) {
        // Most payments are no schedule's, and those should cost this service no writes.
        boolean anyOfOurs = StreamSupport.stream(records.spliterator(), false)
                .anyMatch(event -> event.value() != null && event.value().contains(Billing.SCHEDULE_KEY));
        return anyOfOurs ? inbox.consume("payments", records, Announced.class, this::apply) : Steps.done();
    }

    private Uni<Void> apply(Transaction transaction, List<CloudEvent<Announced>> events) {
        Map<PaymentId, Cycle.Heard> newest = events.stream()
                .map(CloudEvent::data)
                .filter(payment -> payment.version() > 1 && payment.metadata().containsKey(Billing.SCHEDULE_KEY))
                .collect(Collectors.toMap(
                        Announced::id,
                        Announced::heard,
                        (one, other) -> one.version() > other.version() ? one : other));
        return changes.toCycles(
                transaction,
                newest.keySet(),
                (schedule, cycle) ->
                        CycleRules.hear(schedule, cycle, requireNonNull(newest.get(cycle.payment())), clock.instant()));
    }
}
