package dev.girolane.collections.debit;

import dev.girolane.collections.bank.account.BankCheck;
import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.bank.order.BatchSource;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.files.BankFiles;
import dev.girolane.model.files.BankOrder;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.File;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Batches of direct debits, for a connection that uploads files. */
@Singleton
final class DebitSource implements BatchSource {
    private final Database database;
    private final MakeDebitBatch maker;
    private final DebitBatches batches;
    private final DebitFiles files;
    private final BankCheck check;
    private final Clock clock;

    DebitSource(
            Database database,
            MakeDebitBatch maker,
            DebitBatches batches,
            DebitFiles files,
            BankCheck check,
            Clock clock) {
        this.database = database;
        this.maker = maker;
        this.batches = batches;
        this.files = files;
        this.check = check;
        this.clock = clock;
    }

    @Override
    public String table() {
        return DebitBatches.TABLE;
    }

    @Override
    public String hasFile() {
        return "gathered_through IS NULL";
    }

    @Override
    public String mayHaveWork() {
        return "EXISTS (SELECT FROM debit WHERE status = 'scheduled' AND collection_account_id = account.id)";
    }

    @Override
    public boolean owns(String batchId) {
        return batchId.startsWith("dbt_");
    }

    /** Debits go as late as is safe, because one that is in a file can no longer be called off. */
    @Override
    public Uni<Boolean> gather(CollectionAccount account, BankFiles.Connection connection) {
        Instant now = clock.instant();
        Instant ahead =
                now.plus(Duration.ofDays(connection.debitDaysAhead())).plusSeconds(connection.sendIntervalSeconds());
        LocalDate until = Collections.min(
                List.of(account.earliestDebitDay(ahead), DebitDays.today(now).plusDays(DebitDays.MOST_DAYS_AHEAD)));
        return check.stop(account.id())
                .chain(stop -> stop.isPresent() || account.creditorId() == null
                        ? Steps.just(false)
                        : Steps.collect(
                                        List.of(DebitScheme.values()),
                                        scheme -> maker.make(
                                                        reachOf(account),
                                                        new NewDebitBatch(account.id(), scheme, until))
                                                .replaceWith(true)
                                                .onFailure(failure ->
                                                        failure instanceof Problem problem && problem.status() == 409)
                                                .recoverWithItem(false))
                                .map(made -> made.contains(true)));
    }

    @Override
    public Uni<File> file(CollectionAccount account, String batchId) {
        DebitBatchId id = new DebitBatchId(batchId);
        return batches.get(reachOf(account), id)
                .map(batch -> new File(
                        batch.scheme() == DebitScheme.B2B ? BankOrder.Kind.B2B_DEBITS : BankOrder.Kind.CORE_DEBITS,
                        files.pieces(id)));
    }

    @Override
    public Uni<Boolean> isDealtWith(String batchId) {
        return database.execute(Statement.of(
                        "SELECT FROM debit WHERE batch_id = ? AND status <> 'submitted' UNION ALL SELECT FROM debit_sum WHERE batch_id = ? LIMIT 1",
                        batchId,
                        batchId))
                .map(found -> found > 0);
    }

    /** Books that may not know what the bank has done may not know that a bill is paid. */
    @Override
    public Uni<Optional<String>> heldBecause(CollectionAccount account, String batchId) {
        return check.stop(account.id())
                .map(stop -> stop.map(why ->
                        "Nothing is sent from this account, because " + why.cause() + ". See /v1/reconciliation."));
    }

    private static Reach reachOf(CollectionAccount account) {
        return new Reach(account.mode(), true, null);
    }
}
