package dev.girolane.collections.terms;

import dev.girolane.database.Transaction;
import dev.girolane.events.id.AccountId;
import io.smallrye.mutiny.Uni;

/** Is told of an account's new tariff, inside the transaction that stores it. */
public interface TariffListener {
    Uni<Void> changed(Transaction transaction, AccountId account, Tariff tariff);
}
