package dev.girolane.collections.attempt;

import dev.girolane.collections.banks.PisClient;
import dev.girolane.collections.payment.ChangePayment;
import dev.girolane.collections.payment.PaymentRepository;
import dev.girolane.collections.payment.rules.AttemptRules;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.CloudEvent;
import dev.girolane.events.id.InstructionId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.instruction.InstructionStatus;
import dev.girolane.events.instruction.InstructionView;
import dev.girolane.messaging.Inbox;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Brings the bank's word to a payment, by whichever way is first: an event, the payer's return, or a timer. */
@Singleton
@Startup
public final class FollowAttempts {
    /** Longer than opening an attempt can take. */
    private static final Duration OPENING_LIMIT = Duration.ofSeconds(20);

    private final Database database;
    private final PaymentRepository payments;
    private final ChangePayment changer;
    private final PisClient pis;
    private final Inbox inbox;
    private final Clock clock;
    private final JobQueue watchdog;

    FollowAttempts(
            Database database,
            PaymentRepository payments,
            ChangePayment changer,
            @RestClient PisClient pis,
            Inbox inbox,
            Clock clock,
            Jobs jobs) {
        this.database = database;
        this.payments = payments;
        this.changer = changer;
        this.pis = pis;
        this.inbox = inbox;
        this.clock = clock;
        this.watchdog = jobs.queue("watch-attempts", Duration.ofSeconds(20), this::giveUpUnopened);
    }

    /** Asks the bank about each open attempt. With no answer, the payment stays as it is known. */
    public Uni<Payment> refresh(PaymentId id) {
        return payments.get(database, id)
                .chain(known -> known.openAttempts().isEmpty()
                        ? Steps.just(known)
                        : Steps.each(
                                        known.openAttempts(),
                                        attempt -> pis.refresh(attempt.id())
                                                .chain(this::hear)
                                                .onFailure()
                                                .recoverWithItem(known))
                                .chain(() -> payments.get(database, id)));
    }

    @Incoming("instructions")
    Uni<Void> onInstructions(ConsumerRecords<String, String> records) {
        return inbox.consume(
                "instructions",
                records,
                InstructionView.class,
                (transaction, events) -> Steps.each(
                        events.stream()
                                .map(CloudEvent::data)
                                .sorted(Comparator.comparing(
                                        word -> word.paymentId().value()))
                                .toList(),
                        word -> hear(transaction, word)
                                .onFailure(Problem.class)
                                .transform(unknown -> new IllegalArgumentException("no payment " + word.paymentId()))));
    }

    Uni<Payment> hear(InstructionView word) {
        return database.transaction(transaction -> hear(transaction, word));
    }

    Uni<Payment> giveUp(PaymentId id, InstructionId attempt) {
        return database.transaction(
                transaction -> changer.apply(transaction, id, payment -> AttemptRules.neverOpened(payment, attempt)));
    }

    /** Makes sure that a crash between recording an attempt and opening it does not leave the payment processing. */
    Uni<Void> watch(Transaction transaction, PaymentId id) {
        return watchdog.schedule(transaction, id, OPENING_LIMIT);
    }

    private Uni<Payment> hear(Transaction transaction, InstructionView word) {
        return changer.apply(transaction, word.paymentId(), payment -> AttemptRules.hear(payment, word));
    }

    private Uni<Job.Next> giveUpUnopened(Job job) {
        PaymentId id = new PaymentId(job.subject());
        Instant cutOff = clock.instant().minus(OPENING_LIMIT);
        return payments.get(database, id)
                .map(payment -> payment.openAttempts().stream()
                        .filter(attempt -> attempt.status() == InstructionStatus.CREATED)
                        .toList())
                .call(unopened -> Steps.each(
                        unopened,
                        attempt -> attempt.createdAt().isAfter(cutOff) ? Steps.done() : giveUp(id, attempt.id())))
                .map(unopened -> unopened.isEmpty() ? Job.Next.NEVER : Job.Next.after(OPENING_LIMIT));
    }
}
