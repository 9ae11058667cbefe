package dev.girolane.database;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.unchecked.Unchecked;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;
import org.hibernate.reactive.mutiny.impl.MutinySessionImpl;
import org.hibernate.reactive.pool.ReactiveConnection;

/** Runs statements in a Panache session's transaction. They do not see changes to its entities until those are flushed. */
record SessionConnection(Mutiny.Session session) implements Sql.Connection {
    @Override
    public Uni<Integer> execute(Statement statement) {
        return Uni.createFrom().completionStage(() -> connection().update(statement.numberedSql(), statement.values()));
    }

    @Override
    public <T> Uni<List<T>> list(Statement statement, Function<Row, T> read) {
        return Uni.createFrom()
                .completionStage(() -> connection().selectJdbc(statement.numberedSql(), statement.values()))
                .map(Unchecked.function(rows -> {
                    List<T> values = new ArrayList<>();
                    while (rows.next()) {
                        values.add(read.apply(new Row(Unchecked.<String, Object>function(rows::getObject))));
                    }
                    return values;
                }));
    }

    private ReactiveConnection connection() {
        return ((MutinySessionImpl) session).getReactiveConnection();
    }
}
