package dev.girolane.ais.entry;

import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import io.smallrye.mutiny.Uni;

/**
 * A bank may tell of payments one by one in a camt.054, and show only their sum on the statement. Whichever comes second is rewritten,
 * while it is staged, into the shape of the first. The two then match like any other sightings.
 */
final class LumpSums {
    /** An entry that names no payer, and no single reference. */
    private static final String MAY_BE_A_SUM = "payer IS NULL AND detail <> 'one_reference'";

    /** A notification's entries of one day and direction may be one sum. */
    private static final String MARK_BATCHES = """
            , batch AS (
                SELECT part, day, amount > 0 AS credit, sum(hashtext(concat(bank_ref, entry::text))) AS digest FROM staged GROUP BY 1, 2, 3 HAVING count(*) > 1)
            UPDATE staged_entry SET batch = digest FROM batch
            WHERE load = ? AND (staged_entry.part, staged_entry.day, staged_entry.amount > 0) = (batch.part, batch.day, credit)""";

    /** Given the tables item and lump, finds the batches that a lump is the sum of: as a whole, or without those that are listed singly. */
    private static final String FITTING = """
            , choice AS (
                SELECT day, batch, whole, sum(amount) AS amount FROM item, (VALUES (true), (false)) AS way (whole)
                WHERE whole OR NOT listed GROUP BY day, batch, whole HAVING count(*) > 1 AND NOT bool_and(listed)),
            fitting AS (SELECT DISTINCT ON (batch) * FROM choice WHERE (day, amount) IN (SELECT day, amount FROM lump) ORDER BY batch, whole DESC)""";

    private static final String SPLIT = """
            , batched AS (
                SELECT *, min(listing_id) OVER (PARTITION BY batch) AS first_listing FROM sighting
                WHERE feed_id = ? AND batch IS NOT NULL AND day BETWEEN (SELECT min(day) FROM staged) AND (SELECT max(day) FROM staged)),
            item AS (SELECT *, (day, amount) IN (SELECT day, amount FROM staged) AS listed FROM batched WHERE listing_id = first_listing),
            lump AS (SELECT *, row_number() OVER (PARTITION BY day, amount ORDER BY place) AS rank FROM staged WHERE %s)
            %s,
            pair AS (
                SELECT load, part, place, entry_id, own_ref, staged_at, ranked.batch, whole
                FROM (SELECT *, row_number() OVER (PARTITION BY day, amount ORDER BY batch) AS rank FROM fitting) ranked JOIN lump USING (day, amount, rank)),
            gone AS (DELETE FROM staged_entry WHERE load = ? AND entry_id IN (SELECT entry_id FROM pair))
            INSERT INTO staged_entry (load, part, place, entry_id, day, amount, own_ref, fingerprint, detail, payer, particulars, batch, entry, staged_at)
            SELECT load, part, place, left(pair.entry_id, 27) || lpad((row_number() OVER turn)::text, 7, '0'), day, amount,
                   own_ref || ' ' || row_number() OVER turn, fingerprint, detail, payer, particulars, batch, entry, staged_at
            FROM pair JOIN item USING (batch) WHERE whole OR NOT listed WINDOW turn AS (PARTITION BY batch ORDER BY item.id)""".formatted(MAY_BE_A_SUM, FITTING);

    private static final String JOIN = """
            , stored AS (
                SELECT day, amount, payer, detail FROM sighting
                WHERE listing_id = ANY (ARRAY(SELECT id FROM listing WHERE feed_id = ? AND day IN (SELECT day FROM staged WHERE batch IS NOT NULL)))),
            item AS (SELECT *, (day, amount) IN (SELECT day, amount FROM stored) AS listed FROM staged WHERE batch IS NOT NULL),
            lump AS (SELECT * FROM stored WHERE %s)
            %s,
            summed AS (SELECT item.* FROM item JOIN fitting USING (batch) WHERE whole OR NOT listed),
            gone AS (DELETE FROM staged_entry WHERE load = ? AND entry_id IN (SELECT entry_id FROM summed))
            INSERT INTO staged_entry (load, part, place, entry_id, day, amount, bank_ref, own_ref, fingerprint, detail, entry, staged_at)
            SELECT load, min(part), min(place), min(entry_id), day, sum(amount), min(bank_ref), min(own_ref),
                   md5(string_agg(fingerprint, ' ' ORDER BY fingerprint)), 'several',
                   json_build_object(
                       'booking_date', day, 'text', '',
                       'amount', jsonb_set(min(entry ->> 'amount')::jsonb, '{minor_units}', to_jsonb(sum(amount))),
                       'parts', (SELECT json_agg(piece) FROM json_array_elements(json_agg(entry ORDER BY place)) one,
                                 json_array_elements(CASE WHEN json_array_length(one -> 'parts') > 0 THEN one -> 'parts' ELSE json_build_array(one) END) piece)),
                   min(staged_at)
            FROM summed GROUP BY load, day, batch""".formatted(MAY_BE_A_SUM, FITTING);

    private LumpSums() {}

    /** Replaces each staged sum with the entries that a stored notification has for it. */
    static Uni<Integer> split(Transaction transaction, EntrySource statement) {
        return transaction.execute(statement
                .withStaged()
                .plus(SPLIT, statement.feed(), statement.staged().id()));
    }

    /** Makes one entry, with parts, of a notification's entries whose sum is stored. */
    static Uni<Integer> join(Transaction transaction, EntrySource notification) {
        String load = notification.staged().id();
        return transaction
                .execute(notification.withStaged().plus(MARK_BATCHES, load))
                .chain(marked -> marked == 0
                        ? Steps.just(0)
                        : transaction.execute(notification.withStaged().plus(JOIN, notification.feed(), load)));
    }
}
