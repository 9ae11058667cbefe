package dev.girolane.database;

import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Runs statements, each by itself ({@link Database}) or together ({@link Transaction}). */
public abstract sealed class Sql permits Database, Transaction {
    private final Connection connection;

    /** The reactive client's, or that of a Panache session. */
    interface Connection {
        Uni<Integer> execute(Statement statement);

        <T> Uni<List<T>> list(Statement statement, Function<Row, T> read);
    }

    Sql(Connection connection) {
        this.connection = connection;
    }

    /** Answers how many rows were written. */
    public final Uni<Integer> execute(Statement statement) {
        return connection.execute(statement);
    }

    public final <T> Uni<List<T>> list(Statement statement, Function<Row, T> read) {
        return connection.list(statement, read);
    }

    public final <T> Uni<Optional<T>> first(Statement statement, Function<Row, T> read) {
        return list(statement, read).map(values -> values.stream().findFirst());
    }

    /** Reads a row that cannot be missing, and fails if it is. */
    public final <T> Uni<T> one(Statement statement, Function<Row, T> read) {
        return first(statement, read).map(Optional::orElseThrow);
    }
}
