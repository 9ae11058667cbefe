package dev.girolane.ais.entry;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** Stores what the bank's API shows. It shows the same days again and again, so only what it has not shown before is added. */
public final class BankListings {
    private static final String OPEN_DAYS = """
            INSERT INTO listing (feed_id, day, digest, kind, format) SELECT DISTINCT ?, day, 'bank', 'bank', 'bank' FROM staged ON CONFLICT DO NOTHING""";

    private static final String DAYS = """
            , days AS (SELECT id, feed_id, day FROM listing WHERE feed_id = ? AND digest = 'bank'
                       AND day BETWEEN (SELECT min(day) FROM staged) AND (SELECT max(day) FROM staged)),
            stored AS NOT MATERIALIZED (SELECT * FROM sighting WHERE listing_id = ANY (ARRAY(SELECT id FROM days)))""";

    /**
     * A read by date lists every entry, so those beyond the stored count are new. Those with a stored fingerprint or id rank first, and so
     * count as known. If two credits of 10.00 are stored, for RF-A and RF-B, and the bank now lists three:
     *
     * <pre>
     * place  fingerprint  known  known_text  rank  new (rank &gt; known)
     *     1  RF-A             2  true           1  no
     *     2  RF-C             2  false          3  yes
     *     3  RF-B             2  true           2  no
     * </pre>
     */
    private static final String BEYOND_THE_COUNT = """
            , alike AS (
                SELECT entry_id, place, day, amount, bank_ref, fingerprint, 0 AS kept FROM staged
                UNION ALL SELECT NULL, NULL, day, amount, bank_ref, fingerprint, 1 FROM stored),
            marked AS (
                SELECT entry_id, place, day, amount, sum(kept) OVER (PARTITION BY day, amount) AS known,
                       count(place) OVER (same_text ORDER BY place, entry_id) <= sum(kept) OVER same_text AS known_text,
                       bank_ref IS NOT NULL AND count(place) OVER (same_id ORDER BY place, entry_id) <= sum(kept) OVER same_id AS known_id
                FROM alike WINDOW same_text AS (PARTITION BY day, amount, fingerprint), same_id AS (PARTITION BY day, amount, bank_ref)),
            fresh AS (
                SELECT entry_id FROM (
                    SELECT entry_id, known, row_number() OVER (
                        PARTITION BY day, amount ORDER BY known_text AND known_id DESC, known_text DESC, known_id DESC, place, entry_id) AS rank
                    FROM marked WHERE place IS NOT NULL) ranked
                WHERE rank > known)""";

    /** A read of the latest entries lists only some of a day, so their ids tell whether they are new. The first release saw no
     * reference in an OCR number or a KID, and stored such an entry under the bank's id alone, so there the words decide. */
    private static final String UNKNOWN_IDS = """
            , fresh AS MATERIALIZED (
                SELECT DISTINCT ON (day, amount, own_ref) entry_id FROM staged
                WHERE own_ref IS NOT NULL
                  AND NOT EXISTS (SELECT FROM sighting WHERE feed_id = ? AND amount = staged.amount AND day = staged.day
                                AND (api_ref = staged.own_ref OR (api_ref = staged.bank_ref AND entry ->> 'text' = staged.entry ->> 'text'
                                     AND entry ->> 'structured_reference' IS NOT DISTINCT FROM staged.entry ->> 'structured_reference')))
                ORDER BY day, amount, own_ref, place)""";

    private static final String INSERT = """
            INSERT INTO sighting (listing_id, feed_id, day, value_day, amount, entry_id, bank_ref, id_use, api_ref, fingerprint, detail, payer, particulars, batch, entry)
            SELECT days.id, feed_id, day, value_day, amount, entry_id, bank_ref, CASE WHEN bank_ref IS NULL THEN 'none' ELSE 'unique' END, own_ref,
                   fingerprint, detail, payer, particulars, batch, entry
            FROM staged JOIN days USING (day) WHERE entry_id IN (SELECT entry_id FROM fresh) ORDER BY day, place, entry_id""";

    /** Gives a stored entry with no reference the words of one that was counted as known, but has a reference that none has. */
    private static final String ADD_DETAILS = """
            , fuller AS (
                SELECT *, row_number() OVER (PARTITION BY day, amount ORDER BY place) AS rank FROM staged
                WHERE detail <> 'bare' AND entry_id IN (
                    SELECT entry_id FROM (
                        SELECT entry_id, bool_and(entry_id IS NOT NULL) OVER (PARTITION BY day, amount, fingerprint) AS unknown
                        FROM (SELECT entry_id, day, amount, fingerprint FROM staged UNION ALL SELECT NULL, day, amount, fingerprint FROM stored) alike) marked
                    WHERE unknown)),
            bare AS (SELECT id, day, amount, row_number() OVER (PARTITION BY day, amount ORDER BY id) AS rank FROM stored WHERE detail = 'bare')
            UPDATE sighting SET (api_ref, fingerprint, detail, payer, particulars, entry) =
                (fuller.own_ref, fuller.fingerprint, fuller.detail, fuller.payer, fuller.particulars, fuller.entry)
            FROM fuller JOIN bare USING (day, amount, rank) WHERE sighting.id = bare.id RETURNING sighting.id""";

    private BankListings() {}

    /** @param newOnly whether the bank was asked for the entries after a given one, rather than by date */
    public static Uni<Void> merge(Transaction transaction, EntrySource source, boolean newOnly) {
        Statement withDays = source.withStaged().plus(DAYS, source.feed());
        Statement fresh = newOnly ? withDays.plus(UNKNOWN_IDS, source.feed()) : withDays.plus(BEYOND_THE_COUNT);
        return Merge.ofReading(transaction, source)
                .chain(merge -> (merge.hasOtherSources() ? LumpSums.split(transaction, source) : Steps.done())
                        .call(() -> transaction.execute(source.withStaged().plus(OPEN_DAYS, source.feed())))
                        .chain(() -> transaction.execute(fresh.plus(INSERT)))
                        .chain(added -> (newOnly
                                        ? Steps.just(List.<Long>of())
                                        : transaction.list(withDays.plus(ADD_DETAILS), row -> row.number("id")))
                                .chain(detailed -> added == 0 && detailed.isEmpty()
                                        ? Steps.done()
                                        : merge.finish(detailed).replaceWithVoid())));
    }
}
