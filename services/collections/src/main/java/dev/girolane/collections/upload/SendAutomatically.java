package dev.girolane.collections.upload;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.client.BankFileClient;
import dev.girolane.collections.bank.order.BatchSource;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Worker;
import dev.girolane.database.Workers;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.Mode;
import dev.girolane.model.files.BankFiles;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.problem.Problems;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.All;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Gathers what waits in each linked account, no more often than its connection says, and gives every new batch to the connection. */
@Singleton
@Startup
final class SendAutomatically {
    private static final String GATHER = "gather-batches";
    private static final String AUTOMATIC =
            "account.bank_connection_id IS NOT NULL AND account.send_automatically AND account.status = 'verified'";

    /** After a look that found nothing which may go yet. */
    private static final Duration SHORTEST_REST = Duration.ofSeconds(3);

    private static final String STUCK = """
            SELECT count(*) FROM batch_upload upload JOIN collection_account account ON account.id = collection_account_id
            WHERE mode = 'live' AND (upload.status = 'refused' OR (upload.status IN ('waiting', 'unknown') AND upload.created_at < ?))""";

    private final Database database;
    private final CollectionAccounts accounts;
    private final List<BatchSource> sources;
    private final FollowUploads follower;
    private final BankFileClient pis;
    private final JobQueue queue;
    private final Worker worker;

    private record Waiting(CollectionAccountId account, Mode mode) {}

    SendAutomatically(
            Database database,
            CollectionAccounts accounts,
            @All List<BatchSource> sources,
            FollowUploads follower,
            @RestClient BankFileClient pis,
            Jobs jobs,
            Workers workers,
            MeterRegistry metrics,
            Clock clock) {
        this.database = database;
        this.accounts = accounts;
        this.sources = sources;
        this.follower = follower;
        this.pis = pis;
        this.queue = jobs.queue(
                GATHER,
                Duration.ofSeconds(40),
                job -> accounts.get(new CollectionAccountId(job.subject())).chain(this::gather));
        this.worker = workers.add("accounts that send by themselves", Duration.ofSeconds(1), this::look);
        AtomicLong stuck = requireNonNull(metrics.gauge("girolane.uploads.stuck", new AtomicLong()));
        workers.add(
                "the gauge of uploads",
                Duration.ofMinutes(1),
                () -> database.one(
                                Statement.of(STUCK, clock.instant().minus(FollowUploads.WORRYING_AFTER)),
                                row -> row.number("count"))
                        .invoke(stuck::set)
                        .replaceWith(false));
    }

    private Uni<Boolean> look() {
        return database.execute(Statement.of("SELECT FROM collection_account account WHERE " + AUTOMATIC + " LIMIT 1"))
                .chain(any -> any == 0
                        ? Steps.done()
                        : Steps.each(sources, this::uploadNewBatches).chain(this::wakeThoseWithWork))
                .replaceWith(false);
    }

    private Uni<Void> uploadNewBatches(BatchSource source) {
        return database.list(
                        Statement.of(
                                "SELECT batch.id, account.id AS account FROM collection_account account JOIN "
                                        + source.table() + " batch ON collection_account_id = account.id WHERE "
                                        + AUTOMATIC
                                        + " AND automatic AND downloaded_at IS NULL AND cancelled_at IS NULL AND "
                                        + source.hasFile()
                                        + " AND NOT EXISTS (SELECT FROM batch_upload WHERE batch_id = batch.id) ORDER BY batch.id LIMIT 100"),
                        row -> Map.entry(row.text("id"), new CollectionAccountId(row.text("account"))))
                .chain(batches -> Steps.each(
                        batches,
                        batch -> accounts.get(batch.getValue())
                                .chain(account -> isAutomatic(account)
                                        ? follower.begin(account, batch.getKey(), false, false)
                                        : Steps.done())));
    }

    /** An account that has a job is resting, and is left alone. */
    private Uni<Void> wakeThoseWithWork() {
        String work = sources.stream().map(BatchSource::mayHaveWork).collect(Collectors.joining(" OR "));
        return database.list(
                        Statement.of(
                                "SELECT id, mode FROM collection_account account WHERE " + AUTOMATIC
                                        + " AND NOT EXISTS (SELECT FROM job WHERE kind = ? AND subject = account.id) AND ("
                                        + work + ")",
                                GATHER),
                        row -> new Waiting(new CollectionAccountId(row.text("id")), row.mode()))
                .chain(found -> Steps.each(
                        found,
                        one -> database.transaction(
                                transaction -> queue.schedule(transaction, one.account(), one.mode(), Duration.ZERO))));
    }

    private Uni<Job.Next> gather(CollectionAccount account) {
        if (!isAutomatic(account)) {
            return Steps.just(Job.Next.NEVER);
        }
        String work = sources.stream().map(BatchSource::mayHaveWork).collect(Collectors.joining(" OR "));
        return database.execute(Statement.of(
                        "SELECT FROM collection_account account WHERE id = ? AND (" + work + ")", account.id()))
                .chain(any -> any == 0
                        ? Steps.just(Job.Next.NEVER)
                        : pis.connection(requireNonNull(account.bankConnectionId()))
                                .chain(connection -> gather(account, connection))
                                .onFailure(Problems::isUnknownToService)
                                .recoverWithItem(Job.Next.after(Duration.ofMinutes(1))));
    }

    /** While the connection is not usable, refunds stay out of batches, where they can still be cancelled one by one. */
    private Uni<Job.Next> gather(CollectionAccount account, BankFiles.Connection connection) {
        Duration interval = Duration.ofSeconds(connection.sendIntervalSeconds());
        Duration idle = Collections.max(List.of(SHORTEST_REST, interval.dividedBy(12)));
        return !connection.usable()
                ? Steps.just(Job.Next.after(idle))
                : Steps.collect(sources, source -> source.gather(account, connection))
                        .map(made -> made.contains(true))
                        .invoke(made -> {
                            if (made) {
                                worker.wake();
                            }
                        })
                        .map(made -> Job.Next.after(made ? interval : idle));
    }

    private static boolean isAutomatic(CollectionAccount account) {
        return account.bankConnectionId() != null && account.sendAutomatically() && account.isVerified();
    }
}
