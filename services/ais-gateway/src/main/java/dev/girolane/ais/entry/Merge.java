package dev.girolane.ais.entry;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import io.smallrye.mutiny.Uni;
import java.util.List;

/**
 * Adds what is new in a view to its account's entries. For each day and amount, an account holds as many entries as the fullest
 * view has shown. The caller holds the feed's lock.
 */
public final class Merge {
    private static final String LAST = "(SELECT coalesce(max(sequence), 0) FROM entry WHERE feed_id = ?)";
    private static final String INSERT = """
            INSERT INTO entry (feed_id, sequence, id, day, amount, bank_ref, fingerprint, referenced, entry, api_ref, note_ref)
            SELECT ?, %s + row_number() OVER (ORDER BY day, place), id, day, amount, bank_ref, fingerprint, referenced, entry, %s, %s
            FROM seen WHERE place IN (SELECT place FROM fresh)""";
    /** Among alike entries, those that look like stored ones count as the known ones. */
    private static final String BEYOND_THE_COUNT = """
            , alike AS (
                SELECT place, day, amount, bank_ref, fingerprint, 0 AS stored, 0 AS chained FROM seen
                UNION ALL SELECT NULL, day, amount, bank_ref, fingerprint, 1, 0 FROM entry
                  WHERE feed_id = ? AND refines IS NULL AND day BETWEEN (SELECT min(day) FROM seen) AND (SELECT max(day) FROM seen)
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

    private static final String UNKNOWN_IDS = """
            , fresh AS MATERIALIZED (
                SELECT DISTINCT ON (day, amount, own_ref) place, day, amount, bank_ref, own_ref, fingerprint, referenced FROM seen
                WHERE own_ref IS NOT NULL
                  AND NOT EXISTS (SELECT FROM entry WHERE feed_id = ? AND day = seen.day AND amount = seen.amount AND %s = seen.own_ref)
                ORDER BY day, amount, own_ref, place)""";
    /** An id that is new may still be for an entry that a statement has shown. Two different references are two entries. */
    private static final String CLAIM = """
            , wanting AS (SELECT *, %2$s AS clue, row_number() OVER (PARTITION BY day, amount, %2$s ORDER BY place) AS rank FROM fresh),
            free AS (
                SELECT sequence, day, amount, referenced, fingerprint, %2$s AS clue,
                       row_number() OVER (PARTITION BY day, amount, %2$s ORDER BY referenced, sequence) AS rank
                FROM entry WHERE feed_id = ? AND %1$s IS NULL AND refines IS NULL AND (day, amount) IN (SELECT day, amount FROM fresh))
            UPDATE entry SET %1$s = wanting.own_ref FROM wanting JOIN free USING (day, amount, clue, rank)
            WHERE entry.feed_id = ? AND entry.sequence = free.sequence
              AND (wanting.fingerprint = free.fingerprint OR NOT (wanting.referenced AND free.referenced))""";

    private static final String KEEP_DETAILS = """
            INSERT INTO entry_detail (feed_id, day, amount, fingerprint, id, entry)
            SELECT ?, day, amount, fingerprint, id, entry FROM seen WHERE referenced AND NOT EXISTS (
                SELECT FROM entry WHERE feed_id = ? AND day = seen.day AND amount = seen.amount AND fingerprint = seen.fingerprint)
            ON CONFLICT DO NOTHING""";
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

    /** Answers how many entries were new. */
    public static Uni<Integer> into(Transaction transaction, EntrySource view) {
        Uni<Integer> added = switch (view.kind()) {
            case STATEMENT, FULL_READING ->
                transaction.execute(insert(
                        view.seen()
                                .plus(
                                        BEYOND_THE_COUNT,
                                        view.feed(),
                                        view.chained().toArray(Long[]::new)),
                        view));
            case NEW_FROM_API -> byIds(transaction, view, "api_ref");
            case NOTIFICATION -> byIds(transaction, view, "note_ref");
        };
        return view.kind() == EntrySource.Kind.NEW_FROM_API
                ? added
                : added.call(() -> transaction.execute(view.seen().plus(KEEP_DETAILS, view.feed(), view.feed())))
                        .call(() -> transaction.execute(Statement.of(REFINE, view.feed(), view.feed(), view.feed())));
    }

    private static Uni<Integer> byIds(Transaction transaction, EntrySource view, String column) {
        Statement unknown = view.seen().plus(UNKNOWN_IDS.formatted(column), view.feed());
        return Steps.each(
                        List.of("bank_ref", "fingerprint", "amount"),
                        clue -> transaction.execute(
                                unknown.plus(CLAIM.formatted(column, clue), view.feed(), view.feed())))
                .chain(() -> transaction.execute(insert(unknown, view)));
    }

    private static Statement insert(Statement withFresh, EntrySource view) {
        return withFresh.plus(
                INSERT.formatted(
                        LAST,
                        view.kind().apiReference(),
                        view.kind() == EntrySource.Kind.NOTIFICATION ? "own_ref" : "NULL"),
                view.feed(),
                view.feed());
    }
}
