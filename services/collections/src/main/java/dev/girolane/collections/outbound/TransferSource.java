package dev.girolane.collections.outbound;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.order.BatchSource;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.files.BankFiles;
import dev.girolane.model.files.BankOrder;
import dev.girolane.model.id.BatchId;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.File;
import java.util.Optional;

/** Batches of refunds and payouts, for a connection that uploads files. */
@Singleton
final class TransferSource implements BatchSource {
    private final Database database;
    private final MakeBatch maker;
    private final Batches batches;
    private final OutboundRepository outbounds;

    TransferSource(Database database, MakeBatch maker, Batches batches, OutboundRepository outbounds) {
        this.database = database;
        this.maker = maker;
        this.batches = batches;
        this.outbounds = outbounds;
    }

    @Override
    public String table() {
        return Batches.TABLE;
    }

    @Override
    public String hasFile() {
        return "file IS NOT NULL";
    }

    @Override
    public String mayHaveWork() {
        return "EXISTS (SELECT FROM outbound WHERE waiting_for = 'signature' AND batch_id IS NULL AND collection_account_id = account.id)";
    }

    @Override
    public boolean owns(String batchId) {
        return batchId.startsWith("bat_");
    }

    /** What its owner did not ask for waits for a batch that the owner makes. A stop, or an account that lacks details, shows when a person makes one. */
    @Override
    public Uni<Boolean> gather(CollectionAccount account, BankFiles.Connection connection) {
        return maker.make(account, account.isOwn())
                .replaceWith(true)
                .onFailure(failure -> failure instanceof Problem problem && problem.status() == 409)
                .recoverWithItem(false);
    }

    @Override
    public Uni<File> file(CollectionAccount account, String batchId) {
        BatchId id = new BatchId(batchId);
        return batches.file(account.mode(), id)
                .map(file -> new File(
                        Pain001.isSepa(file) ? BankOrder.Kind.SEPA_TRANSFERS : BankOrder.Kind.OTHER_TRANSFERS,
                        Multi.createFrom().item(file)));
    }

    @Override
    public Uni<Boolean> isDealtWith(String batchId) {
        return database.execute(
                        Statement.of("SELECT FROM outbound WHERE batch_id = ? AND status <> 'sent' LIMIT 1", batchId))
                .map(found -> found > 0);
    }

    @Override
    public Uni<Optional<String>> heldBecause(CollectionAccount account, String batchId) {
        return outbounds
                .inBatch(database, new BatchId(batchId))
                .chain(items -> maker.requirePassing(account.id(), items))
                .replaceWith(Optional.<String>empty())
                .onFailure(failure -> failure instanceof Problem problem && problem.status() == 409)
                .recoverWithItem(held -> Optional.of(((Problem) held).detail()));
    }
}
