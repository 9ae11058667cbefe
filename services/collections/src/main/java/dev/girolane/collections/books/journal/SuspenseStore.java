package dev.girolane.collections.books.journal;

import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** Wherever entries that match nothing are kept. */
public interface SuspenseStore {
    Uni<List<Unmatched>> ofCredits(Sql sql, Collection<CreditId> credits);

    Uni<List<Unmatched>> openDebits(Sql sql, CollectionAccountId account, Set<Money> credits);

    Statement save(List<Unmatched> entries);
}
