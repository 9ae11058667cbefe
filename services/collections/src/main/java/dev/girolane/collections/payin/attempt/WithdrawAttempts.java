package dev.girolane.collections.payin.attempt;

import dev.girolane.collections.bank.client.PisClient;
import dev.girolane.collections.books.payment.PaymentListener;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.payment.AttemptRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.id.PaymentId;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Has the bank drop what the payer should no longer approve, such as after a cancellation or a transfer that came first. */
@Singleton
@Startup
final class WithdrawAttempts implements PaymentListener {
    private final JobQueue queue;

    WithdrawAttempts(Database database, PaymentRepository payments, @RestClient PisClient pis, Jobs jobs) {
        queue = jobs.queue(
                "withdraw-attempts",
                Duration.ofSeconds(20),
                job -> payments.get(database, new PaymentId(job.subject()))
                        .chain(payment ->
                                Steps.each(AttemptRules.unwanted(payment), attempt -> pis.withdraw(attempt.id())))
                        .replaceWith(Job.Next.NEVER));
    }

    @Override
    public Uni<Void> changed(Transaction transaction, Payment before, Payment after) {
        return AttemptRules.unwanted(after).isEmpty()
                ? Steps.done()
                : queue.schedule(transaction, after.id(), after.mode(), Duration.ZERO);
    }
}
