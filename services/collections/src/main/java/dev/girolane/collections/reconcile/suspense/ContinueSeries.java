package dev.girolane.collections.reconcile.suspense;

import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.core.journal.Suspense;
import dev.girolane.collections.core.journal.UnmatchedId;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Workers;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.SeriesId;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jboss.logging.Logger;

/** Gives the money that waits for a series to its payments as they come, and sends back what is left when the series ends. */
@Singleton
@Startup
final class ContinueSeries {
    private static final Logger LOG = Logger.getLogger(ContinueSeries.class);
    private static final int BATCH = 200;
    private static final Statement DUE = Statement.of("""
            SELECT entry.id, entry.mode, series_id, account_id, ended_at IS NOT NULL AS ended
            FROM unmatched_entry entry JOIN standing_reference USING (series_id)
            WHERE entry.status = 'open' AND series_id IS NOT NULL AND (ended_at IS NOT NULL OR EXISTS (
                SELECT FROM payment WHERE series_id = entry.series_id AND status IN ('pending', 'processing', 'executed', 'partially_paid')))
            ORDER BY entry.id LIMIT ?""", BATCH);

    private final Database database;
    private final UnmatchedEntries entries;
    private final ResolveEntries resolver;
    private final Books books;

    private record Due(UnmatchedId id, Mode mode, SeriesId series, AccountId merchant, boolean ended) {}

    ContinueSeries(Database database, UnmatchedEntries entries, ResolveEntries resolver, Books books, Workers workers) {
        this.database = database;
        this.entries = entries;
        this.resolver = resolver;
        this.books = books;
        workers.add(
                "the payment of series from suspense",
                Duration.ofSeconds(2),
                () -> database.list(DUE, ContinueSeries::read)
                        .chain(due -> Steps.each(due, this::attempt))
                        .replaceWith(false));
    }

    /** One entry's failure must not hold up other tenants' entries. */
    private Uni<Void> attempt(Due due) {
        return entries.get(database, due.mode(), due.id())
                .chain(entry ->
                        resolver.prepare(entry, new Locks().series(List.of(due.series())), Set.of(due.merchant())))
                .chain(prepared -> database.transaction(transaction -> resolver.open(transaction, prepared)
                        .invoke(journal -> Suspense.continueSeries(journal, due.id(), due.merchant(), due.ended()))
                        .chain(journal -> books.store(transaction, journal))))
                .onFailure()
                .invoke(failure -> LOG.warnf("%s will be tried again: %s", due.id(), failure))
                .onFailure()
                .recoverWithNull();
    }

    private static Due read(Row row) {
        return new Due(
                new UnmatchedId(row.text("id")),
                row.mode(),
                new SeriesId(row.text("series_id")),
                new AccountId(row.text("account_id")),
                row.flag("ended"));
    }
}
