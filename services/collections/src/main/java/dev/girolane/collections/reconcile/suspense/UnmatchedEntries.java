package dev.girolane.collections.reconcile.suspense;

import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.books.journal.SuspenseStore;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.journal.Assignment;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.collections.core.journal.UnmatchedId;
import dev.girolane.database.Row;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.NumberedEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.json.Json;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.money.Money;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.Comparator;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stores the entries in suspense. A credit's entry is guarded by the credit's lock, and a debit by its collection account's. */
@Singleton
public final class UnmatchedEntries implements SuspenseStore {
    private static final String SELECT = """
            SELECT id, mode, collection_account_id, sequence, entry::text, credit_id, series_id, alarming, status, amount_open,
                   assignment::text, created_at, customer_id, amount_credit FROM unmatched_entry""";

    // The parts of the fuller entry become credits in place of the old one.
    private static final String REPLACE = """
            WITH replaced AS (
                UPDATE unmatched_entry SET status = 'replaced', amount_open = 0, credit_id = NULL
                FROM unnest(?::text[], ?::text[]) AS fuller (refines, amount),
                     LATERAL (SELECT id, credit_id, status FROM unmatched_entry WHERE collection_account_id = ? AND sequence = refines::bigint) earlier
                WHERE unmatched_entry.id = earlier.id
                  AND (amount_open = amount::bigint OR (earlier.status = 'assigned' AND assignment ->> 'matched_by' = 'own_debit'))
                  AND entry #>> '{amount,minor_units}' = amount
                  AND NOT EXISTS (SELECT FROM posted_entry WHERE collection_account_id = ? AND sequence = refines::bigint AND part > 0)
                RETURNING sequence, earlier.credit_id, earlier.status = 'open' AS in_suspense),
            allocations AS (DELETE FROM allocation WHERE credit_id = ANY (ARRAY(SELECT credit_id FROM replaced))),
            credits AS (DELETE FROM credit WHERE id = ANY (ARRAY(SELECT credit_id FROM replaced)))
            SELECT sequence, in_suspense FROM replaced""";

    @Override
    public Uni<List<Unmatched>> ofCredits(Sql sql, Collection<CreditId> credits) {
        return credits.isEmpty()
                ? Steps.just(List.of())
                : sql.list(
                        Statement.of(SELECT + " WHERE credit_id = ANY (?)", (Object)
                                Statement.column(credits, Function.identity())),
                        UnmatchedEntries::read);
    }

    @Override
    public Statement save(List<Unmatched> entries) {
        return Rows.of(entries)
                .text("id", Unmatched::id)
                .text("mode", Unmatched::mode)
                .text("collection_account_id", Unmatched::account)
                .column("sequence", "bigint", Unmatched::sequence)
                .json("entry", Unmatched::entry)
                .text("credit_id", Unmatched::credit)
                .column("alarming", "boolean", Unmatched::alarming)
                .column("created_at", "timestamptz", Unmatched::createdAt)
                .text("status", Unmatched::status)
                .column("amount_open", "bigint", one -> one.open().minorUnits())
                .text("series_id", Unmatched::series)
                .json("assignment", Unmatched::assignment)
                .text("customer_id", Unmatched::customer)
                .column("amount_credit", "bigint", Unmatched::customerCredit)
                .insertInto("unmatched_entry")
                .plus("""
                        ON CONFLICT (id) DO UPDATE SET status = excluded.status, amount_open = excluded.amount_open,
                            series_id = excluded.series_id, assignment = excluded.assignment,
                            customer_id = excluded.customer_id, amount_credit = excluded.amount_credit""");
    }

    /** The open debits that could take back a credit of one of these amounts: the latest thousand. */
    @Override
    public Uni<List<Unmatched>> openDebits(Sql sql, CollectionAccountId account, Set<Money> credits) {
        return credits.isEmpty()
                ? Steps.just(List.of())
                : sql.list(
                        Statement.of(
                                SELECT
                                        + " WHERE collection_account_id = ? AND amount_open < 0 AND amount_open = ANY (?) ORDER BY id DESC LIMIT 1000",
                                account,
                                credits.stream()
                                        .map(amount -> -amount.minorUnits())
                                        .toArray(Long[]::new)),
                        UnmatchedEntries::read);
    }

    /** The debits with these sequences, and those that took back the credits with these sequences, or a part of their payments. */
    public Uni<List<Unmatched>> debitsConcerning(Sql sql, CollectionAccountId account, Collection<Long> sequences) {
        Object places = sequences.toArray(Long[]::new);
        Statement select = Statement.of(SELECT)
                .plus(
                        "WHERE collection_account_id = ? AND sequence = ANY (?) AND credit_id IS NULL AND status IN ('open', 'assigned')",
                        account,
                        places)
                .plus("UNION ALL " + SELECT)
                .plus("""
                        WHERE credit_id IS NULL AND status = 'assigned' AND collection_account_id = ? AND sequence <> ALL (?)
                          AND coalesce(assignment ->> 'credit_id', assignment ->> 'payment_id') = ANY (ARRAY(
                            SELECT unnest(ARRAY[credit.id, payment_id]) COLLATE "default" FROM credit JOIN allocation ON allocation.credit_id = credit.id
                            WHERE credit.collection_account_id = ? AND credit.sequence = ANY (?) AND use = 'reversed' AND allocation.amount > 0))""", account, places, account, places);
        return sql.list(select, UnmatchedEntries::read);
    }

    /**
     * Closes the entries that these describe more fully, if they are still wholly in suspense or were only taken for the owner's own
     * debits. Answers where the money of each is, by its sequence.
     */
    public Uni<Map<Long, LedgerAccount>> replace(
            Transaction transaction, CollectionAccountId account, List<NumberedEntry> fuller) {
        Map<Long, LedgerAccount> replaced = new HashMap<>();
        return fuller.isEmpty()
                ? Steps.just(replaced)
                : transaction
                        .list(
                                Statement.of(
                                        REPLACE,
                                        Statement.column(fuller, NumberedEntry::refines),
                                        Statement.column(
                                                fuller,
                                                one -> one.entry().amount().minorUnits()),
                                        account,
                                        account),
                                row -> Map.entry(
                                        row.number("sequence"),
                                        row.flag("in_suspense")
                                                ? LedgerAccount.SUSPENSE
                                                : LedgerAccount.OPERATOR_FUNDS))
                        .invoke(all -> all.forEach(one -> replaced.put(one.getKey(), one.getValue())))
                        .replaceWith(replaced);
    }

    /** The debits that took these credits back. */
    public Uni<List<Unmatched>> debitsThatTook(Sql sql, Collection<CreditId> credits) {
        return sql.list(
                Statement.of(
                        SELECT
                                + " WHERE credit_id IS NULL AND status = 'assigned' AND coalesce(assignment ->> 'credit_id', assignment ->> 'payment_id') = ANY (?)",
                        (Object) Statement.column(credits, Function.identity())),
                UnmatchedEntries::read);
    }

    /** Closes a credit that is wholly in suspense, so that its parts can take its place. Its money stays in the suspense book. */
    public Uni<Integer> dissolve(Transaction transaction, Unmatched entry) {
        return transaction.execute(Statement.together(List.of(
                Statement.of(
                        "UPDATE unmatched_entry SET status = 'replaced', amount_open = 0, credit_id = NULL WHERE id = ?",
                        entry.id()),
                Statement.of("DELETE FROM allocation WHERE credit_id = ?", entry.credit()),
                Statement.of("DELETE FROM credit WHERE id = ?", entry.credit()))));
    }

    /** The latest thousand debits of these credits' amounts that were taken for the owner's own, from the first credit's day on. */
    public Uni<List<Unmatched>> takenForOwnDebits(Sql sql, CollectionAccountId account, List<BankEntry> credits) {
        return credits.isEmpty()
                ? Steps.just(List.of())
                : sql.list(
                        Statement.of(SELECT)
                                .plus(
                                        """
            WHERE collection_account_id = ? AND status = 'assigned' AND assignment ->> 'matched_by' = 'own_debit'
              AND entry #>> '{amount,minor_units}' = ANY (?) AND entry ->> 'booking_date' >= ? ORDER BY id DESC LIMIT 1000""",
                                        account,
                                        Statement.column(
                                                credits,
                                                credit -> -credit.amount().minorUnits()),
                                        credits.stream()
                                                .map(BankEntry::bookingDate)
                                                .min(Comparator.naturalOrder())
                                                .orElseThrow()
                                                .toString()),
                        UnmatchedEntries::read);
    }

    Uni<Page<Unmatched>> page(
            Sql sql,
            Reach reach,
            Unmatched.Status status,
            @Nullable String account,
            @Nullable String customer,
            Paging paging) {
        Statement select = Statement.of(SELECT + " WHERE status = ?", status)
                .plusIfGiven("AND place = ?", account)
                .plusIfGiven("AND customer_id = ?", customer);
        return sql.list(reach.newest(select, paging), UnmatchedEntries::read).map(paging::page);
    }

    /** The latest open credits that no person has had a hand in, oldest first. One whose match was undone must not be matched again. */
    public Uni<List<Unmatched>> neverHandled(Sql sql, CollectionAccountId account, int limit) {
        return sql.list(
                Statement.of("SELECT * FROM (" + SELECT + " " + """
        WHERE collection_account_id = ? AND status = 'open' AND credit_id IS NOT NULL
          AND id NOT IN (SELECT document ->> 'object' FROM correction WHERE collection_account_id = ?)
        ORDER BY id DESC LIMIT ?) latest ORDER BY id""", account, account, limit), UnmatchedEntries::read);
    }

    /** The oldest that hold credit of the customer's. */
    Uni<List<Unmatched>> inCredit(Sql sql, CustomerId customer, @Nullable Currency currency, int limit) {
        return sql.list(
                Statement.of(SELECT + " WHERE customer_id = ? AND amount_credit > 0", customer)
                        .plusIfGiven("AND entry #>> '{amount,currency}' = ?", currency)
                        .plus("ORDER BY id LIMIT ?", limit),
                UnmatchedEntries::read);
    }

    public Uni<Unmatched> get(Sql sql, Mode mode, UnmatchedId id) {
        return get(sql, new Reach(mode, true, null), id);
    }

    Uni<Unmatched> get(Sql sql, Reach reach, UnmatchedId id) {
        return sql.first(Statement.of(SELECT + " WHERE id = ? AND", id).plus(reach.overRow()), UnmatchedEntries::read)
                .map(entry -> entry.orElseThrow(() -> Problem.notFound("unmatched entry")));
    }

    private static Unmatched read(Row row) {
        BankEntry entry = row.json("entry", BankEntry.class);
        return new Unmatched(
                new UnmatchedId(row.text("id")),
                row.mode(),
                new CollectionAccountId(row.text("collection_account_id")),
                row.optionalNumber("sequence"),
                entry,
                row.optional("credit_id", CreditId::new),
                row.flag("alarming"),
                row.instant("created_at"),
                new Unmatched.Handling(
                        row.constant("status", Unmatched.Status.class),
                        new Money(row.number("amount_open"), entry.amount().currency()),
                        row.optional("series_id", SeriesId::new),
                        row.optional("assignment", json -> Json.read(json, Assignment.class))),
                row.optional(
                        "customer_id", id -> new Unmatched.Share(new CustomerId(id), row.number("amount_credit"))));
    }
}
