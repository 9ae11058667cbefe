package dev.girolane.database;

import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** This service's schema. */
@Singleton
public final class Database extends Sql implements Transactions {
    private final Pool pool;

    Database(Pool pool) {
        super(new ClientConnection(pool));
        this.pool = pool;
    }

    @Override
    public <T> Uni<T> transaction(Function<Transaction, Uni<T>> work) {
        return Uni.createFrom().deferred(() -> {
            Set<Runnable> afterCommit = new LinkedHashSet<>();
            // Through a future, so that a caller who gives up cannot abandon the transaction half way.
            CompletableFuture<T> outcome = pool.withTransaction(connection -> Uni.createFrom()
                            .deferred(() -> work.apply(new Transaction(new ClientConnection(connection), afterCommit))))
                    .invoke(() -> afterCommit.forEach(Runnable::run))
                    .subscribeAsCompletionStage();
            return Uni.createFrom().completionStage(outcome.copy());
        });
    }
}
