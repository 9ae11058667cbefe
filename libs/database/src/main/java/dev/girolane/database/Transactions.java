package dev.girolane.database;

import io.smallrye.mutiny.Uni;
import java.util.function.Function;

/** Runs work that commits when it succeeds and rolls back when it fails. No network call belongs inside. */
public interface Transactions {
    <T> Uni<T> transaction(Function<Transaction, Uni<T>> work);
}
