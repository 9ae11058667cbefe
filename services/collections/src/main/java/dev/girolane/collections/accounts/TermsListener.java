package dev.girolane.collections.accounts;

import dev.girolane.database.Transaction;
import dev.girolane.model.id.AccountId;
import io.smallrye.mutiny.Uni;

/** Is told of an account's tariff whenever it has been fetched, inside the transaction that stores it. */
public interface TermsListener {
    /** @param newVersion whether the account has changed since the copy before */
    Uni<Void> changed(Transaction transaction, AccountId account, CachedTerms cachedTerms, boolean newVersion);
}
