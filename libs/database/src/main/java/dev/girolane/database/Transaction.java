package dev.girolane.database;

import java.sql.Connection;
import java.util.Set;

/** Statements that commit together. */
public final class Transaction extends Sql {
    private final Set<Runnable> afterCommit;

    Transaction(Connection connection, Set<Runnable> afterCommit) {
        super(connection);
        this.afterCommit = afterCommit;
    }

    /** Runs once the transaction has committed. A crash may skip it, so it may only hurry what would happen anyway. */
    public void afterCommit(Runnable action) {
        afterCommit.add(action);
    }
}
