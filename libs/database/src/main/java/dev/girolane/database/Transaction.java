package dev.girolane.database;

import io.vertx.mutiny.sqlclient.SqlConnection;
import java.util.Set;

/** Statements that commit together. */
public final class Transaction extends Sql implements Writes {
    private final Set<Runnable> afterCommit;

    Transaction(SqlConnection connection, Set<Runnable> afterCommit) {
        super(connection);
        this.afterCommit = afterCommit;
    }

    @Override
    public void afterCommit(Runnable action) {
        afterCommit.add(action);
    }
}
