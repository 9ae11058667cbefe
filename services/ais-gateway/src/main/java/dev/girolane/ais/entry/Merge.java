package dev.girolane.ais.entry;

import dev.girolane.ais.entry.rules.Clustering;
import dev.girolane.ais.entry.rules.Listing;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.CollectionAccountId;
import io.smallrye.mutiny.Uni;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;

/**
 * Brings a feed's entries in line with its sightings, after some have come or gone. The caller holds the feed's lock. Where one listing
 * alone shows an amount on a day, its sightings are the entries. Elsewhere {@link Clustering} decides.
 */
public final class Merge {
    private static final String NEW = "SELECT amount, day FROM sighting WHERE id > ? AND feed_id || '' = ?";

    /** A statement can link two others, whose entries then turn out to be different. */
    private static final String ON_CHAINED_DAYS = """
            UNION ALL SELECT amount, day FROM sighting WHERE listing_id = ANY (ARRAY(
                SELECT unnest(array_agg(id)) FROM listing WHERE feed_id = ? AND day = ANY (?) AND segment_id IS NOT NULL GROUP BY day HAVING count(*) > 2))""";

    private static final String LINK_DAYS = """
            INSERT INTO linked_day
            SELECT DISTINCT fresh.feed_id, fresh.amount, pair.* FROM sighting fresh, LATERAL (
                SELECT day, api_ref FROM sighting WHERE bank_ref = fresh.bank_ref AND id_use = 'unique' AND feed_id || '' = fresh.feed_id AND amount + 0 = fresh.amount OFFSET 0) other,
                LATERAL (VALUES (fresh.day, other.day), (other.day, fresh.day)) pair
            WHERE fresh.id > ? AND fresh.feed_id || '' = ? AND fresh.id_use = 'unique' AND abs(other.day - fresh.day) BETWEEN 1 AND ?
              AND (fresh.api_ref IS NULL OR other.api_ref IS NULL)
            ON CONFLICT DO NOTHING""";

    /** Finds the references that a table shows on another source's value date. IS TRUE has them hashed, however few the planner expects. */
    private static final String LINK_VALUE_DAYS = """
            WITH tables AS MATERIALIZED (
                SELECT id, day FROM listing WHERE feed_id = ? AND starts_with(format, ?)
                  AND day = ANY (ARRAY(SELECT DISTINCT coalesce(value_day, day) FROM sighting WHERE id > ? AND feed_id || '' = ? AND detail = 'one_reference')))
            INSERT INTO linked_day
            SELECT DISTINCT own.feed_id, own.amount, pair.* FROM sighting own, LATERAL (VALUES (own.day, own.value_day), (own.value_day, own.day)) pair
            WHERE own.feed_id = ? AND own.value_day = ANY (ARRAY(SELECT day FROM tables)) AND ((own.value_day, own.amount, own.fingerprint) IN (
                SELECT day, amount, fingerprint FROM sighting WHERE listing_id = ANY (ARRAY(SELECT id FROM tables)))) IS TRUE
            ON CONFLICT DO NOTHING""";

    private static final String LAST_SIGHTING = "(SELECT coalesce(max(id), 0) FROM sighting) AS last";

    private final Transaction transaction;
    private final CollectionAccountId feed;
    private final long lastSighting;
    private final boolean hasOtherSources;

    private Merge(Transaction transaction, CollectionAccountId feed, long lastSighting, boolean hasOtherSources) {
        this.transaction = transaction;
        this.feed = feed;
        this.lastSighting = lastSighting;
        this.hasOtherSources = hasOtherSources;
    }

    /** The planner knows nothing of rows that were written a moment ago, and would loop over a large file's. */
    public static Uni<?> prepare(Transaction transaction, boolean large) {
        return transaction.execute(Statement.of("""
                SELECT set_config('statement_timeout', '20min', true), set_config('plan_cache_mode', 'force_custom_plan', true),
                       set_config('work_mem', '32MB', true), set_config('jit', 'off', true), set_config('enable_nestloop', ?, true)""", large ? "off" : "on"));
    }

    /** Comes before a file's listings are added. */
    public static Uni<Merge> ofFile(Transaction transaction, CollectionAccountId feed) {
        return transaction.one(
                Statement.of("SELECT " + LAST_SIGHTING), row -> new Merge(transaction, feed, row.number("last"), true));
    }

    /** Most accounts that are read from the bank have no files, and so nothing to compare. A sum that a file once split stays split. */
    static Uni<Merge> ofReading(Transaction transaction, EntrySource source) {
        Statement select = source.withStaged()
                .plus("SELECT " + LAST_SIGHTING + """
                , EXISTS (SELECT FROM listing WHERE feed_id = ? AND kind <> 'bank' AND day >= (SELECT min(day) - ?::integer FROM staged))
                OR EXISTS (SELECT FROM sighting WHERE feed_id = ? AND batch IS NOT NULL AND day >= (SELECT min(day) FROM staged)) AS others""", source.feed(), Clustering.MOST_DAYS_APART, source.feed());
        return transaction.one(
                select, row -> new Merge(transaction, source.feed(), row.number("last"), row.flag("others")));
    }

    /** Takes away the listings that a query selects, and the entries that no other listing shows. */
    public static Uni<Void> remove(Transaction transaction, CollectionAccountId feed, Statement listings) {
        Statement mark = Statement.of("UPDATE listing SET withdrawn = true WHERE feed_id = ? AND id IN (", feed)
                .plus(listings)
                .plus(") RETURNING id");
        return transaction
                .list(mark, row -> row.number("id"))
                .chain(ids ->
                        ids.isEmpty() ? Steps.done() : new Merge(transaction, feed, Long.MAX_VALUE, true).remove(ids));
    }

    boolean hasOtherSources() {
        return hasOtherSources;
    }

    /**
     * Returns how many entries were new.
     *
     * @param edgeDays on which the file's statements start or end, if their balances add up
     */
    public Uni<Long> finishFile(Set<LocalDate> edgeDays) {
        return finish(
                Statement.of(NEW, lastSighting, feed).plus(ON_CHAINED_DAYS, feed, edgeDays.toArray(LocalDate[]::new)),
                Contests.Occasion.IMPORT);
    }

    /** @param changed the sightings that the bank has described anew */
    Uni<Long> finish(List<Long> changed) {
        return !hasOtherSources && changed.isEmpty()
                ? FeedRows.add(transaction, feed, lastSighting, List.of())
                : finish(
                        Statement.of(NEW, lastSighting, feed)
                                .plus("UNION ALL SELECT amount, day FROM sighting WHERE id = ANY (?)", (Object)
                                        changed.toArray(Long[]::new)),
                        changed.isEmpty() ? Contests.Occasion.READING : Contests.Occasion.REWORDING);
    }

    private Uni<Long> finish(Statement touched, Contests.Occasion occasion) {
        return transaction
                .execute(Statement.of(LINK_DAYS, lastSighting, feed, Clustering.MOST_DAYS_APART))
                .chain(() -> transaction.execute(
                        Statement.of(LINK_VALUE_DAYS, feed, Listing.TABLE, lastSighting, feed, feed)))
                .chain(() -> apply(touched, occasion, List.of()));
    }

    private Uni<Void> remove(List<Long> listings) {
        Object ids = listings.toArray(Long[]::new);
        return transaction
                .one(
                        Statement.of(
                                "SELECT count(*) FROM (SELECT FROM sighting WHERE listing_id = ANY (?) LIMIT 2001) some_of",
                                ids),
                        row -> row.number("count"))
                .call(count -> prepare(transaction, count > 2_000))
                .call(() -> transaction.execute(Statement.of("""
                        DELETE FROM segment WHERE id IN (SELECT segment_id FROM listing WHERE id = ANY (?))
                          AND NOT EXISTS (SELECT FROM listing WHERE feed_id = segment.feed_id AND day = segment.last_day AND segment_id = segment.id AND NOT withdrawn)""", ids)))
                .call(() -> apply(
                        Statement.of("SELECT amount, day FROM sighting WHERE listing_id = ANY (?)", ids),
                        Contests.Occasion.WITHDRAWAL,
                        listings))
                .call(() -> transaction.execute(Statement.together(List.of(
                        Statement.of("DELETE FROM sighting WHERE listing_id = ANY (?)", ids),
                        Statement.of("DELETE FROM statement_listing WHERE listing_id = ANY (?)", ids),
                        Statement.of("DELETE FROM listing WHERE id = ANY (?)", ids)))))
                .replaceWithVoid();
    }

    private Uni<Long> apply(Statement touched, Contests.Occasion occasion, List<Long> removed) {
        Contests contests = new Contests(transaction, feed);
        return contests.compare(touched, occasion)
                .chain(plan -> FeedRows.withdraw(transaction, feed, plan.withdrawn(), removed)
                        .chain(() -> FeedRows.add(transaction, feed, lastSighting, plan.added()))
                        .call(() -> FeedRows.handOver(transaction, feed, plan.handovers())))
                .call(contests::clear);
    }
}
