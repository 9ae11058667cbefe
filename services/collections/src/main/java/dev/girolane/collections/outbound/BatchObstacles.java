package dev.girolane.collections.outbound;

import dev.girolane.collections.bank.account.BankCheck;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.client.PisClient;
import dev.girolane.database.Steps;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Adds to a stored batch what keeps it back from outside: its bank's connection, or a stop of its account. */
@Singleton
final class BatchObstacles {
    private final CollectionAccounts accounts;
    private final BankCheck check;
    private final PisClient pis;

    BatchObstacles(CollectionAccounts accounts, BankCheck check, @RestClient PisClient pis) {
        this.accounts = accounts;
        this.check = check;
        this.pis = pis;
    }

    Uni<Batch> explain(Batch batch) {
        return batch.status() != BatchStatus.PENDING
                ? Steps.just(batch)
                : isDisconnected(batch)
                        .chain(disconnected -> check.stop(batch.collectionAccountId())
                                .map(stop -> batch.behind(
                                        BatchObstacle.first(disconnected, stop.isPresent(), batch.blockedBy()))));
    }

    /** While {@code pis-gateway} is away nothing is known against the bank, and the batch can still be read. */
    Uni<Boolean> isDisconnected(Batch batch) {
        return batch.filePath() != null
                ? Steps.just(false)
                : accounts.get(batch.collectionAccountId())
                        .chain(account -> pis.banksWithStatements(account.mode())
                                .map(banks -> banks.stream()
                                        .noneMatch(bank -> bank.bic().equals(account.bic())))
                                .onFailure()
                                .recoverWithItem(false));
    }
}
