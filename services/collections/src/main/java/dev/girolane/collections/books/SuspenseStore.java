package dev.girolane.collections.books;

import dev.girolane.collections.books.rules.Unmatched;
import dev.girolane.collections.credit.rules.CreditId;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.events.id.CollectionAccountId;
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
