package dev.girolane.ais.entry;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import io.smallrye.mutiny.Uni;
import java.util.List;

/**
 * Adds the new entries of one source to a feed. The caller holds the feed's lock. Bank ids differ between formats, so entries are
 * counted: for each day and amount, a feed holds as many as the fullest source has shown.
 *
 * <p>For example, a midday report showed two credits of 10.00 on 5 January, for RF-A and RF-B. The evening's statement has three:
 *
 * <pre>
 * place  fingerprint  known  known_text  rank  new (rank &gt; known)
 *     1  RF-A             2  true           1  no
 *     2  RF-C             2  false          3  yes, as the next sequence number
 *     3  RF-B             2  true           2  no
 * </pre>
 *
 * Had the statement opened with the report's closing balance, it would be chained to it. The report's two would then be subtracted
 * from {@code known}, and all three entries would be new.
 */
public final class Merge {
    private static final String LAST = "(SELECT coalesce(max(sequence), 0) FROM entry WHERE feed_id = ?)";
    private static final String INSERT = """
            INSERT INTO entry (feed_id, sequence, id, day, amount, bank_ref, fingerprint, referenced, entry, api_ref, note_ref)
            SELECT ?, %s + row_number() OVER (ORDER BY day, place), id, day, amount, bank_ref, fingerprint, referenced, entry, %s, %s
            FROM staged WHERE place IN (SELECT place FROM fresh)""";
    /** Finds the entries beyond the stored count. Those with a stored fingerprint or bank id rank first, and so count as known. */
    private static final String BEYOND_THE_COUNT = """
            , alike AS (
                SELECT place, day, amount, bank_ref, fingerprint, 0 AS stored, 0 AS chained FROM staged
                UNION ALL SELECT NULL, day, amount, bank_ref, fingerprint, 1, 0 FROM entry
                  WHERE feed_id = ? AND refines IS NULL AND day BETWEEN (SELECT min(day) FROM staged) AND (SELECT max(day) FROM staged)
                UNION ALL SELECT NULL, day, amount, NULL, NULL, 0, count FROM segment_count WHERE segment_id = ANY (?)),
            marked AS (
                SELECT place, day, amount, sum(stored - chained) OVER (PARTITION BY day, amount) AS known,
                       count(place) OVER (same_text ORDER BY place) <= sum(stored) OVER same_text AS known_text,
                       bank_ref IS NOT NULL AND count(place) OVER (same_id ORDER BY place) <= sum(stored) OVER same_id AS known_id
                FROM alike WINDOW same_text AS (PARTITION BY day, amount, fingerprint), same_id AS (PARTITION BY day, amount, bank_ref)),
            fresh AS (
                SELECT place FROM (
                    SELECT place, known, row_number() OVER (PARTITION BY day, amount ORDER BY known_text DESC, known_id DESC, place) AS rank
                    FROM marked WHERE place IS NOT NULL) ranked
                WHERE rank > known)""";

    /** Finds the entries whose id no stored entry has. This is for sources that list only some of a day. */
    private static final String UNKNOWN_IDS = """
            , fresh AS MATERIALIZED (
                SELECT DISTINCT ON (day, amount, own_ref) place, day, amount, bank_ref, own_ref, fingerprint, referenced FROM staged
                WHERE own_ref IS NOT NULL
                  AND NOT EXISTS (SELECT FROM entry WHERE feed_id = ? AND day = staged.day AND amount = staged.amount AND %s = staged.own_ref)
                ORDER BY day, amount, own_ref, place)""";
    /** Gives an unknown id to a stored entry that has none and shares a clue with it, unless their references differ. */
    private static final String CLAIM = """
            , wanting AS (SELECT *, %2$s AS clue, row_number() OVER (PARTITION BY day, amount, %2$s ORDER BY place) AS rank FROM fresh),
            free AS (
                SELECT sequence, day, amount, referenced, fingerprint, %2$s AS clue,
                       row_number() OVER (PARTITION BY day, amount, %2$s ORDER BY referenced, sequence) AS rank
                FROM entry WHERE feed_id = ? AND %1$s IS NULL AND refines IS NULL AND (day, amount) IN (SELECT day, amount FROM fresh))
            UPDATE entry SET %1$s = wanting.own_ref FROM wanting JOIN free USING (day, amount, clue, rank)
            WHERE entry.feed_id = ? AND entry.sequence = free.sequence
              AND (wanting.fingerprint = free.fingerprint OR NOT (wanting.referenced AND free.referenced))""";

    /** Sets aside the entries that were counted as known, but have a reference that no stored entry has. */
    private static final String KEEP_DETAILS = """
            INSERT INTO entry_detail (feed_id, day, amount, fingerprint, id, entry)
            SELECT ?, day, amount, fingerprint, id, entry FROM staged WHERE referenced AND NOT EXISTS (
                SELECT FROM entry WHERE feed_id = ? AND day = staged.day AND amount = staged.amount AND fingerprint = staged.fingerprint)
            ON CONFLICT DO NOTHING""";
    /** Pairs those with stored entries that have no reference, and appends a row that refines each such entry. */
    private static final String REFINE = """
            WITH detail AS MATERIALIZED (
                SELECT *, row_number() OVER (PARTITION BY day, amount ORDER BY id) AS rank FROM entry_detail own WHERE feed_id = ? AND NOT EXISTS (
                    SELECT FROM entry WHERE feed_id = own.feed_id AND day = own.day AND amount = own.amount AND fingerprint = own.fingerprint)),
            bare AS (
                SELECT sequence, day, amount, row_number() OVER (PARTITION BY day, amount ORDER BY sequence) AS rank FROM entry
                WHERE feed_id = ? AND NOT referenced AND refines IS NULL AND (day, amount) IN (SELECT day, amount FROM detail)),
            pair AS (SELECT detail.*, sequence FROM detail JOIN bare USING (day, amount, rank)),
            used AS (DELETE FROM entry_detail WHERE (feed_id, day, amount, fingerprint) IN (SELECT feed_id, day, amount, fingerprint FROM pair)),
            named AS (UPDATE entry SET fingerprint = pair.fingerprint, referenced = true FROM pair WHERE entry.feed_id = pair.feed_id AND entry.sequence = pair.sequence)
            INSERT INTO entry (feed_id, sequence, id, day, amount, fingerprint, referenced, entry, refines)
            SELECT feed_id, %s + row_number() OVER (ORDER BY sequence), id, day, amount, fingerprint, true, entry, sequence FROM pair""".formatted(LAST);

    private Merge() {}

    /** Returns how many entries were new. */
    public static Uni<Integer> into(Transaction transaction, EntrySource source) {
        Uni<Integer> added = switch (source.kind()) {
            case STATEMENT, FULL_READING -> transaction.execute(insert(beyondTheCount(source), source));
            case NEW_FROM_API -> byIds(transaction, source, "api_ref");
            case NOTIFICATION -> byIds(transaction, source, "note_ref");
        };
        return source.kind() == EntrySource.Kind.NEW_FROM_API
                ? added
                : added.call(() -> transaction.execute(
                                source.withStaged().plus(KEEP_DETAILS, source.feed(), source.feed())))
                        .call(() ->
                                transaction.execute(Statement.of(REFINE, source.feed(), source.feed(), source.feed())));
    }

    private static Statement beyondTheCount(EntrySource source) {
        Long[] chained = source.chained().toArray(Long[]::new);
        return source.withStaged().plus(BEYOND_THE_COUNT, source.feed(), chained);
    }

    private static Uni<Integer> byIds(Transaction transaction, EntrySource source, String column) {
        Statement unknown = source.withStaged().plus(UNKNOWN_IDS.formatted(column), source.feed());
        return Steps.each(
                        List.of("bank_ref", "fingerprint", "amount"),
                        clue -> transaction.execute(
                                unknown.plus(CLAIM.formatted(column, clue), source.feed(), source.feed())))
                .chain(() -> transaction.execute(insert(unknown, source)));
    }

    private static Statement insert(Statement withFresh, EntrySource source) {
        return withFresh.plus(
                INSERT.formatted(
                        LAST,
                        source.kind().apiReference(),
                        source.kind() == EntrySource.Kind.NOTIFICATION ? "own_ref" : "NULL"),
                source.feed(),
                source.feed());
    }
}
