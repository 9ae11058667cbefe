package dev.girolane.database;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import io.vertx.pgclient.PgException;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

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

    private <T, R> GroupCommit<T, R> of(Function<List<T>, Uni<List<R>>> commit) {
        return new GroupCommit<>(vertx, ((VertxInternal) vertx).createEventLoopContext(), commit);
    }

    private static boolean mayBeOneWritesFault(Throwable failure) {
        return !Failures.isOutage(failure) || Failures.isDeadlock(failure);
    }
}
