package dev.girolane.database;

import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** This service's schema. */
@Singleton
public final class Database extends Sql implements Transactions {
    private final Pool pool;

    Database(Pool pool) {
        super(new ClientConnection(pool));
        this.pool = pool;
    }

    /** Runs the work in a transaction that is always rolled back, and answers its result. */
    public <T> Uni<T> rehearse(Function<Transaction, Uni<T>> work) {
        AtomicReference<T> result = new AtomicReference<>();
        return this.<T>transaction(transaction ->
                        work.apply(transaction).invoke(result::set).onItem().failWith(Rollback::new))
                .onFailure(Rollback.class)
                .recoverWithItem(() -> Objects.requireNonNull(result.get()));
    }

    private static final class Rollback extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Rollback() {
            super(null, null, false, false);
        }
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
