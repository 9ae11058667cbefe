package dev.girolane.collections.outbound;

import dev.girolane.collections.bank.account.BankCheck;
import dev.girolane.collections.books.outbound.OutboundJobs;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Workers;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.outbound.OutboundStatus;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Has the unsigned items of a batch looked at as soon as sending from their account stops, so that they are taken back from the bank.
 * It watches for the stop, because some stops begin with no write at all, such as a statement that grows old.
 */
@Singleton
@Startup
final class WakeStoppedBatches {
    private final Database database;
    private final Batches batches;
    private final OutboundRepository outbounds;
    private final OutboundJobs jobs;
    private final BankCheck check;

    /** The batches that this replica has woken during their present stop. */
    private volatile Set<BatchId> woken = Set.of();

    WakeStoppedBatches(
            Database database,
            Batches batches,
            OutboundRepository outbounds,
            OutboundJobs jobs,
            BankCheck check,
            Workers workers) {
        this.database = database;
        this.batches = batches;
        this.outbounds = outbounds;
        this.jobs = jobs;
        this.check = check;
        workers.add(
                "the batches of stopped accounts",
                Duration.ofSeconds(1),
                () -> wakeStopped().replaceWith(false));
    }

    /** A batch that has a page again is woken again, because the stop may have overtaken its authorisation. */
    private Uni<?> wakeStopped() {
        return batches.unsigned()
                .chain(this::ofStoppedAccounts)
                .call(stopped -> Steps.each(
                        stopped,
                        batch -> batch.hasPage() || !woken.contains(batch.id()) ? wake(batch.id()) : Steps.done()))
                .invoke(stopped ->
                        woken = stopped.stream().map(Batches.Unsigned::id).collect(Collectors.toSet()));
    }

    private Uni<List<Batches.Unsigned>> ofStoppedAccounts(List<Batches.Unsigned> all) {
        Map<CollectionAccountId, List<Batches.Unsigned>> byAccount =
                all.stream().collect(Collectors.groupingBy(Batches.Unsigned::account));
        return Steps.collect(
                        byAccount.entrySet(),
                        own -> check.stop(own.getKey())
                                .map(stop -> stop.isPresent() ? own.getValue() : List.<Batches.Unsigned>of()))
                .map(stopped -> stopped.stream().flatMap(List::stream).toList());
    }

    private Uni<?> wake(BatchId batch) {
        return outbounds
                .inBatch(database, batch)
                .map(items -> items.stream()
                        .filter(item -> item.status() == OutboundStatus.PENDING)
                        .toList())
                .chain(unsigned -> database.transaction(transaction -> jobs.schedule(transaction, unsigned, Set.of())))
                .chain(() -> batches.noteApproval(batch, null));
    }
}
