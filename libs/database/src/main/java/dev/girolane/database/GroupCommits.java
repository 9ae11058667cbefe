package dev.girolane.database;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import io.vertx.pgclient.PgException;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Makes a {@link GroupCommit} for each kind of write that comes often. */
@Singleton
public final class GroupCommits {
    private final Vertx vertx;
    private final Database database;

    GroupCommits(Vertx vertx, Database database) {
        this.vertx = vertx;
        this.database = database;
    }

    /** Each write is answered with itself. */
    public <T> GroupCommit<T, T> inOneStatement(Function<List<T>, Statement> statement) {
        return of(writes -> database.execute(statement.apply(writes))
                .onFailure(failure -> failure instanceof PgException && mayBeOneWritesFault(failure))
                .transform(GroupCommit.Undone::new)
                .replaceWith(writes));
    }

    /** @param work gives a result for each write, in their order. It may be run again on a part of a group that it failed. */
    public <T, R> GroupCommit<T, R> inTransaction(BiFunction<Transaction, List<T>, Uni<List<R>>> work) {
        return of(writes -> database.transaction(transaction -> Uni.createFrom()
                .deferred(() -> work.apply(transaction, writes))
                .onFailure(GroupCommits::mayBeOneWritesFault)
                .transform(GroupCommit.Undone::new)));
    }

    /** Reads by key share a query in the same way. It begins after each was asked for, so none sees older data than it would alone. */
    public <K, V> GroupCommit<K, Optional<V>> reading(Function<List<K>, Uni<List<V>>> query, Function<V, K> key) {
        return of(keys -> query.apply(keys)
                .onFailure(GroupCommits::mayBeOneWritesFault)
                .transform(GroupCommit.Undone::new)
                .map(rows -> rows.stream().collect(Collectors.toMap(key, Function.identity())))
                .map(found -> keys.stream()
                        .map(one -> Optional.ofNullable(found.get(one)))
                        .toList()));
    }

    /** Lets callers who ask at the same time share one run of a query that takes no key. */
    public <V> Supplier<Uni<V>> asking(Supplier<Uni<V>> query) {
        GroupCommit<Boolean, V> group =
                of(askers -> query.get().map(answer -> Collections.nCopies(askers.size(), answer)));
        return () -> group.submit(true);
    }

    private <T, R> GroupCommit<T, R> of(Function<List<T>, Uni<List<R>>> commit) {
        return new GroupCommit<>(vertx, ((VertxInternal) vertx).createEventLoopContext(), commit);
    }

    private static boolean mayBeOneWritesFault(Throwable failure) {
        return !Failures.isOutage(failure) || Failures.isDeadlock(failure);
    }
}
