package dev.girolane.database;

import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.RowSet;
import io.vertx.mutiny.sqlclient.SqlClient;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Runs statements, each by itself ({@link Database}) or together ({@link Transaction}). */
public abstract sealed class Sql permits Database, Transaction {
    private final SqlClient client;

    Sql(SqlClient client) {
        this.client = client;
    }

    /** Answers how many rows were written. */
    public final Uni<Integer> execute(Statement statement) {
        return run(statement).map(RowSet::rowCount);
    }

    public final <T> Uni<List<T>> list(Statement statement, Function<Row, T> read) {
        return run(statement).map(rows -> {
            List<T> values = new ArrayList<>(rows.size());
            rows.forEach(row -> values.add(read.apply(new Row(row.getDelegate()))));
            return values;
        });
    }

    public final <T> Uni<Optional<T>> first(Statement statement, Function<Row, T> read) {
        return list(statement, read).map(values -> values.stream().findFirst());
    }

    /** For a row that cannot be missing. */
    public final <T> Uni<T> one(Statement statement, Function<Row, T> read) {
        return first(statement, read).map(Optional::orElseThrow);
    }

    private Uni<RowSet<io.vertx.mutiny.sqlclient.Row>> run(Statement statement) {
        return client.preparedQuery(statement.numberedSql()).execute(statement.tuple());
    }
}
