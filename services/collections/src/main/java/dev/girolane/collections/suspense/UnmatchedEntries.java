package dev.girolane.collections.suspense;

import dev.girolane.collections.books.SuspenseStore;
import dev.girolane.collections.books.rules.Assignment;
import dev.girolane.collections.books.rules.Unmatched;
import dev.girolane.database.Row;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.Mode;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.feed.NumberedEntry;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.events.id.SeriesId;
import dev.girolane.events.json.Json;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** Stores the entries in suspense. One is locked before any payment is. */
@Singleton
public final class UnmatchedEntries implements SuspenseStore {
    private static final String SELECT =
            "SELECT id, mode, collection_account_id, sequence, entry::text, series_id, alarming, status, assignment::text, created_at FROM unmatched_entry WHERE mode = ?";

    private final Clock clock;

    UnmatchedEntries(Clock clock) {
        this.clock = clock;
    }

    @Override
    public Statement insert(List<Unmatched> entries) {
        Instant now = clock.instant();
        AtomicInteger place = new AtomicInteger();
        return Rows.of(entries)
                .text("id", one -> UnmatchedId.next(now.plus(place.getAndIncrement(), ChronoUnit.MICROS)))
                .text("mode", Unmatched::mode)
                .text("collection_account_id", Unmatched::account)
                .column("sequence", "bigint", Unmatched::sequence)
                .json("entry", Unmatched::entry)
                .text("series_id", Unmatched::series)
                .column("alarming", "boolean", Unmatched::alarming)
                .column("created_at", "timestamptz", one -> now)
                .insertInto("unmatched_entry");
    }

    /** Closes the entries that are still wholly in suspense and that these describe more fully, and answers their sequences. */
    public Uni<Set<Long>> replace(Transaction transaction, CollectionAccountId account, List<NumberedEntry> fuller) {
        return fuller.isEmpty()
                ? Steps.just(new HashSet<>())
                : transaction
                        .list(
                                Statement.of(
                                        """
                UPDATE unmatched_entry SET status = 'replaced' FROM unnest(?::text[], ?::text[]) AS fuller (refines, amount)
                WHERE collection_account_id = ? AND sequence = refines::bigint AND status = 'open' AND entry #>> '{amount,minor_units}' = amount
                  AND NOT EXISTS (SELECT FROM posted_entry WHERE collection_account_id = ? AND sequence = refines::bigint AND part > 0)
                RETURNING sequence""",
                                        Statement.column(fuller, NumberedEntry::refines),
                                        Statement.column(
                                                fuller,
                                                one -> one.entry().amount().minorUnits()),
                                        account,
                                        account),
                                row -> row.number("sequence"))
                        .map(HashSet::new);
    }

    Uni<Page<UnmatchedEntry>> page(Sql sql, Mode mode, UnmatchedEntry.Status status, Paging paging) {
        return paging.list(sql, Statement.of(SELECT + " AND status = ?", mode, status), "id", UnmatchedEntries::read);
    }

    Uni<UnmatchedEntry> get(Sql sql, Mode mode, UnmatchedId id) {
        return found(sql, Statement.of(SELECT + " AND id = ?", mode, id));
    }

    Uni<UnmatchedEntry> lock(Transaction transaction, Mode mode, UnmatchedId id) {
        return found(transaction, Statement.of(SELECT + " AND id = ? FOR UPDATE", mode, id));
    }

    /** Once it has been dealt with, it waits for no series any more, even if that is undone. */
    Uni<UnmatchedEntry> save(Transaction transaction, UnmatchedEntry entry) {
        return transaction
                .execute(Statement.of(
                        "UPDATE unmatched_entry SET status = ?, assignment = ?::text::json, series_id = NULL WHERE id = ?",
                        entry.status(),
                        entry.assignment() == null ? null : Json.write(entry.assignment()),
                        entry.id()))
                .replaceWith(entry);
    }

    private static Uni<UnmatchedEntry> found(Sql sql, Statement select) {
        return sql.first(select, UnmatchedEntries::read)
                .map(entry -> entry.orElseThrow(() -> Problem.notFound("unmatched entry")));
    }

    private static UnmatchedEntry read(Row row) {
        return new UnmatchedEntry(
                new UnmatchedId(row.text("id")),
                new Unmatched(
                        row.mode(),
                        new CollectionAccountId(row.text("collection_account_id")),
                        row.optionalNumber("sequence"),
                        row.json("entry", BankEntry.class),
                        row.optional("series_id", SeriesId::new),
                        row.flag("alarming")),
                row.constant("status", UnmatchedEntry.Status.class),
                row.optional("assignment", json -> Json.read(json, Assignment.class)),
                row.instant("created_at"));
    }
}
