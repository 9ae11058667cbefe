package dev.girolane.database;

import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.RowSet;
import io.vertx.mutiny.sqlclient.SqlClient;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Runs statements on the reactive client's pool, or on one of its connections. */
record ClientConnection(SqlClient client) implements Sql.Connection {
    @Override
    public Uni<Integer> execute(Statement statement) {
        return client.preparedQuery(statement.numberedSql())
                .execute(statement.tuple())
                .map(RowSet::rowCount);
    }

    @Override
    public <T> Uni<List<T>> list(Statement statement, Function<Row, T> read) {
        return client.preparedQuery(statement.numberedSql())
                .execute(statement.tuple())
                .map(rows -> {
                    List<T> values = new ArrayList<>(rows.size());
                    rows.forEach(row -> values.add(read.apply(new Row(row.getDelegate()::getValue))));
                    return values;
                });
    }
}
