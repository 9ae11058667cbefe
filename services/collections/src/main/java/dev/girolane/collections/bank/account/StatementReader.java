package dev.girolane.collections.bank.account;

import dev.girolane.database.Transaction;
import dev.girolane.model.id.CollectionAccountId;
import io.smallrye.mutiny.Uni;

/** Whatever reads a collection account's statement, as far as opening or correcting the account needs it. */
public interface StatementReader {
    Uni<Void> readSoon(Transaction transaction, CollectionAccountId account);

    /** Never fails: what cannot be done now is done by the reading that was scheduled. */
    Uni<Void> openNow(CollectionAccountId account);

    /** Never fails either. */
    Uni<Void> readNow(CollectionAccountId account);
}
