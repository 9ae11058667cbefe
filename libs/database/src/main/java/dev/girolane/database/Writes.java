package dev.girolane.database;

import io.smallrye.mutiny.Uni;

/** An open transaction, as the outbox, jobs and idempotency keys need it, whether it is plain SQL or Panache's. */
public interface Writes {
    Uni<Integer> execute(Statement statement);

    /** Runs once the transaction has committed. A crash may skip it, so it may only hurry what would happen anyway. */
    void afterCommit(Runnable action);
}
