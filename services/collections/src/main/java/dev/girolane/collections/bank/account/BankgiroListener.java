package dev.girolane.collections.bank.account;

import dev.girolane.database.Transaction;
import dev.girolane.model.id.CollectionAccountId;
import io.smallrye.mutiny.Uni;

/** Hears, in the transaction that changes it, that a collection account has another Bankgiro number or none. */
public interface BankgiroListener {
    Uni<Void> changed(Transaction transaction, CollectionAccountId account);
}
