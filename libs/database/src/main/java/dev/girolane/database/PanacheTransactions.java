package dev.girolane.database;

import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;
import org.hibernate.reactive.mutiny.impl.MutinySessionImpl;

/** Panache's transaction, with a way to add plain statements to it. Only for a service that has entities. */
public final class PanacheTransactions implements Transactions<Writes> {
    public static final PanacheTransactions PANACHE = new PanacheTransactions();

    private PanacheTransactions() {}

    @Override
    public <T> Uni<T> transaction(Function<Writes, Uni<T>> work) {
        return Uni.createFrom().deferred(() -> {
            Set<Runnable> afterCommit = new LinkedHashSet<>();
            return Panache.withTransaction(() ->
                            Panache.getSession().chain(session -> work.apply(new SessionWrites(session, afterCommit))))
                    .invoke(() -> afterCommit.forEach(Runnable::run));
        });
    }

    private record SessionWrites(Mutiny.Session session, Set<Runnable> actions) implements Writes {
        @Override
        public Uni<Integer> execute(Statement statement) {
            return Uni.createFrom()
                    .completionStage(() -> ((MutinySessionImpl) session)
                            .getReactiveConnection()
                            .update(statement.numberedSql(), statement.values()));
        }

        @Override
        public void afterCommit(Runnable action) {
            actions.add(action);
        }
    }
}
