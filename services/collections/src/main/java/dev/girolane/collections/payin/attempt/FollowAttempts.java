package dev.girolane.collections.payin.attempt;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bank.client.PisClient;
import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.core.payment.Attempt;
import dev.girolane.collections.core.payment.AttemptRules;
import dev.girolane.collections.core.payment.Changed;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.payin.payment.ReadPayment;
import dev.girolane.database.GroupCommit;
import dev.girolane.database.GroupCommits;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Inbox;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.Mode;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.instruction.InstructionView;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.money.Bic;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Brings the bank's word to a payment, by whichever way is first: an event, the payer's return, or a timer. */
@Singleton
@Startup
public final class FollowAttempts {
    /** Longer than opening an attempt can take. */
    private static final Duration OPENING_LIMIT = Duration.ofSeconds(20);

    private final ReadPayment payments;
    private final ChangePayment changer;
    private final PisClient pis;
    private final Inbox inbox;
    private final Clock clock;
    private final JobQueue watchdog;
    private final GroupCommit<ChangePayment.Ruling, Payment> changes;

    FollowAttempts(
            ReadPayment payments,
            ChangePayment changer,
            @RestClient PisClient pis,
            Inbox inbox,
            Clock clock,
            GroupCommits groups,
            Jobs jobs) {
        this.payments = payments;
        this.changer = changer;
        this.pis = pis;
        this.inbox = inbox;
        this.clock = clock;
        this.changes = groups.inTransaction(this::applyAll);
        this.watchdog = jobs.queue("watch-attempts", Duration.ofSeconds(20), this::giveUpUnopened);
    }

    /** @param unanswered whether an attempt could not be asked about, so that it may have been approved unseen */
    public record Refreshed(Payment payment, boolean unanswered) {}

    /** Asks the bank about each open attempt. With no answer, the payment stays as it is known. */
    public Uni<Refreshed> refresh(PaymentId id) {
        return payments.any(id).chain(known -> {
            Uni<Refreshed> latest = Steps.just(new Refreshed(known, false));
            for (Attempt attempt : AttemptRules.worthAsking(known)) {
                latest = latest.chain(before -> pis.refresh(attempt.id())
                        .chain(this::hear)
                        .map(heard -> new Refreshed(heard, before.unanswered()))
                        .onFailure()
                        .recoverWithUni(() -> payments.any(id).map(stored -> new Refreshed(stored, true))));
            }
            return latest;
        });
    }

    @Incoming("instructions")
    Uni<Void> onInstructions(ConsumerRecords<String, String> records) {
        return inbox.consume(
                "instructions",
                records,
                InstructionView.class,
                (transaction, events) -> applyAll(
                                transaction,
                                events.stream()
                                        .map(event -> hearing(event.data()))
                                        .toList())
                        .onFailure(Problem.class)
                        .transform(unknown -> new IllegalArgumentException(
                                "no payment " + events.get(0).data().paymentId())));
    }

    /** Records an attempt that is about to be opened. */
    Uni<Payment> begin(PaymentId id, Bic bank) {
        return changes.submit(
                new ChangePayment.Ruling(id, payment -> AttemptRules.start(payment, bank, clock.instant())));
    }

    Uni<Payment> hear(InstructionView word) {
        return changes.submit(hearing(word));
    }

    Uni<Payment> giveUp(PaymentId id, InstructionId attempt) {
        return changes.submit(new ChangePayment.Ruling(id, payment -> AttemptRules.neverOpened(payment, attempt)));
    }

    private static ChangePayment.Ruling hearing(InstructionView word) {
        return new ChangePayment.Ruling(word.paymentId(), payment -> AttemptRules.hear(payment, word));
    }

    private Uni<List<Payment>> applyAll(Transaction transaction, List<ChangePayment.Ruling> rulings) {
        return changer.applyAll(transaction, rulings)
                .call(changed -> watch(transaction, changed))
                .map(changed ->
                        changed.stream().map(one -> one.change().payment()).toList());
    }

    /** Makes sure that a crash between recording an attempt and opening it does not leave the payment processing. */
    private Uni<Void> watch(Transaction transaction, List<Changed> changed) {
        Map<PaymentId, Boolean> needed = new HashMap<>();
        Map<PaymentId, Mode> modes = new HashMap<>();
        for (Changed one : changed) {
            List<Attempt> left = unopened(one.change().payment());
            if (!left.equals(unopened(one.before()))) {
                needed.put(one.before().id(), !left.isEmpty());
                modes.put(one.before().id(), one.before().mode());
            }
        }
        return watchdog.schedule(
                        transaction,
                        needed.keySet().stream().filter(needed::get).toList(),
                        id -> requireNonNull(modes.get(id)),
                        OPENING_LIMIT)
                .chain(() -> watchdog.drop(
                        transaction,
                        needed.keySet().stream()
                                .filter(Predicate.not(needed::get))
                                .toList()));
    }

    private static List<Attempt> unopened(Payment payment) {
        return payment.openAttempts().stream()
                .filter(attempt -> attempt.status() == InstructionStatus.CREATED)
                .toList();
    }

    private Uni<Job.Next> giveUpUnopened(Job job) {
        PaymentId id = new PaymentId(job.subject());
        Instant cutOff = clock.instant().minus(OPENING_LIMIT);
        return payments.any(id)
                .map(FollowAttempts::unopened)
                .call(unopened -> Steps.each(
                        unopened,
                        attempt -> attempt.createdAt().isAfter(cutOff) ? Steps.done() : giveUp(id, attempt.id())))
                .map(unopened -> unopened.isEmpty() ? Job.Next.NEVER : Job.Next.after(OPENING_LIMIT));
    }
}
