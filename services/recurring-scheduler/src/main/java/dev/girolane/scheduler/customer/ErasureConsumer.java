package dev.girolane.scheduler.customer;

import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Erasures;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.model.id.AccountId;
import dev.girolane.scheduler.schedule.ChangeSchedules;
import dev.girolane.scheduler.schedule.Schedules;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleRules;
import dev.girolane.web.idempotency.StoredAnswers;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Ends the schedules of an erased customer, forgets who they were, and passes the schedules on to whoever keeps their messages. */
@Singleton
final class ErasureConsumer {
    private final Erasures erasures;
    private final Schedules schedules;
    private final ChangeSchedules changes;
    private final StoredAnswers answers;

    ErasureConsumer(Erasures erasures, Schedules schedules, ChangeSchedules changes, StoredAnswers answers) {
        this.erasures = erasures;
        this.schedules = schedules;
        this.changes = changes;
        this.answers = answers;
    }

    @Incoming("erasures")
    Uni<Void> onErasures(ConsumerRecords<String, String> records) {
        return erasures.consume(
                records,
                (transaction, erasure) -> schedules
                        .lockOf(transaction, erasure)
                        // A customer who has signed for every cycle still owes them.
                        .map(found -> found.stream()
                                .filter(one -> one.hasEnded() || one.customerMayEnd())
                                .toList())
                        .chain(found -> found.isEmpty() ? Steps.done() : erase(transaction, erasure, found)));
    }

    private Uni<Void> erase(Transaction transaction, Erasure erasure, List<Schedule> found) {
        List<String> ids = found.stream().map(schedule -> schedule.id().value()).toList();
        // Dapit's answers have no id of ours, but they have the customer.
        Stream<String> contacts = found.stream()
                .map(schedule -> schedule.terms().recipient().customer())
                .flatMap(customer -> Stream.of(customer.email(), customer.phone()))
                .filter(Objects::nonNull);
        Set<String> marks = Stream.concat(ids.stream(), contacts).collect(Collectors.toSet());
        Set<AccountId> accounts = found.stream()
                .map(schedule -> schedule.header().merchant().id())
                .collect(Collectors.toSet());
        return Steps.each(
                        found,
                        schedule -> changes.toSchedule(
                                transaction, Schedules.Key.ofId(schedule.id()), ScheduleRules::eraseCustomer))
                .chain(() -> answers.erase(transaction, accounts, erasure.mode(), marks))
                .chain(() -> erasures.publish(transaction, erasure.of(ids)));
    }
}
