package dev.girolane.database;

import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.enterprise.inject.spi.CDI;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Panache's transaction, which statements can join, so that an entity commits with its event. Only for a service that has entities. */
public final class PanacheTransactions implements Transactions {
    public static final PanacheTransactions PANACHE = new PanacheTransactions();

    private PanacheTransactions() {}

    @Override
    public <T> Uni<T> transaction(Function<Transaction, Uni<T>> work) {
        return onEventLoop(() -> {
            Set<Runnable> afterCommit = new LinkedHashSet<>();
            return Panache.withTransaction(() -> Panache.getSession()
                            .chain(session -> work.apply(new Transaction(new SessionConnection(session), afterCommit))))
                    .invoke(() -> afterCommit.forEach(Runnable::run));
        });
    }

    /** As {@code Panache.withSession}: in the transaction that is open, or else in a session of its own. */
    public static <T> Uni<T> inSession(Supplier<Uni<T>> work) {
        return onEventLoop(() -> Panache.withSession(work));
    }

    /**
     * A session works only on an event loop, and a chain that has timed out or backed off goes on in a worker's thread. The future
     * keeps a caller who gives up from abandoning the session half way.
     */
    private static <T> Uni<T> onEventLoop(Supplier<Uni<T>> work) {
        return Uni.createFrom().completionStage(() -> {
            Context context = VertxContext.getOrCreateDuplicatedContext(
                    CDI.current().select(Vertx.class).get());
            return Uni.createFrom()
                    .deferred(work::get)
                    .runSubscriptionOn(Steps.on(context))
                    .subscribeAsCompletionStage()
                    .copy();
        });
    }
}
