package dev.girolane.collections.debit;

import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.core.payment.DebitRules;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.model.id.PaymentId;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;

/**
 * Gathers a batch, takes a cancelled one apart, or fails the debits of a refused one, a thousand at a time. The request that
 * asks for this does the first few thousand, and a job the rest.
 */
@Singleton
@Startup
final class BatchWork {
    private static final int AT_ONCE = 1_000;
    private static final int STEPS_IN_A_REQUEST = 5;
    private static final Duration AFTER_THE_REQUEST = Duration.ofSeconds(2);

    private static final String TO_END = """
            SELECT payment_id, block.reason_code FROM debit JOIN debit_block block ON block.id = block_id
            WHERE debit.batch_id = ? AND status = 'submitted' AND (? OR block.reason_code IS NOT NULL) LIMIT ?""";

    private final Database database;
    private final DebitBatches batches;
    private final GatherDebits gatherer;
    private final ChangePayment changer;
    private final Clock clock;
    private final JobQueue queue;

    BatchWork(
            Database database,
            DebitBatches batches,
            GatherDebits gatherer,
            ChangePayment changer,
            Jobs jobs,
            Clock clock) {
        this.database = database;
        this.batches = batches;
        this.gatherer = gatherer;
        this.changer = changer;
        this.clock = clock;
        this.queue = jobs.queue(
                "debit-batch",
                Duration.ofSeconds(40),
                job -> step(new DebitBatchId(job.subject()))
                        .map(more -> more ? Job.Next.after(Duration.ZERO) : Job.Next.NEVER));
    }

    Uni<Void> schedule(Transaction transaction, StoredBatch batch) {
        return queue.schedule(transaction, batch.id(), batch.mode(), AFTER_THE_REQUEST);
    }

    Uni<Void> begin(DebitBatchId id) {
        return steps(id, STEPS_IN_A_REQUEST);
    }

    private Uni<Void> steps(DebitBatchId id, int left) {
        return step(id).chain(more -> more && left > 1 ? steps(id, left - 1) : Steps.done());
    }

    private Uni<Boolean> step(DebitBatchId id) {
        return database.transaction(transaction -> batches.lock(transaction, id)
                .chain(found -> found.map(batch -> batch.isGathering() && batch.cancelledAt() == null
                                ? gatherer.step(transaction, batch)
                                : end(transaction, batch))
                        .orElseGet(() -> Steps.just(false))));
    }

    private Uni<Boolean> end(Transaction transaction, StoredBatch batch) {
        boolean cancelled = batch.cancelledAt() != null;
        return transaction
                .list(Statement.of(TO_END, batch.id(), cancelled, AT_ONCE), row -> {
                    String code = row.optionalText("reason_code");
                    return new ChangePayment.Ruling(
                            new PaymentId(row.text("payment_id")),
                            payment -> cancelled
                                    ? DebitRules.takeOut(payment, batch.id())
                                    : DebitRules.reject(payment, batch.id(), code, true, clock.instant()));
                })
                .call(rulings -> rulings.isEmpty() ? Steps.done() : changer.applyAll(transaction, rulings))
                .map(rulings -> rulings.size() == AT_ONCE);
    }
}
