package dev.girolane.ais.entry;

import dev.girolane.ais.entry.rules.FeedPlan;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.CollectionAccountId;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** Appends to a feed's sequence. No row is ever removed from it, since the books read it in order. */
final class FeedRows {
    private static final String LAST = "(SELECT coalesce(max(sequence), 0) FROM entry WHERE feed_id = ?)";

    private static final String TOTALS = """
            totals AS (
                INSERT INTO day_total SELECT feed_id, day, %ssum(amount) FROM changed GROUP BY 1, 2
                ON CONFLICT (feed_id, day) DO UPDATE SET amount = day_total.amount + excluded.amount)""";

    private static final String UNCONTESTED =
            "NOT EXISTS (SELECT FROM contested WHERE feed_id = sighting.feed_id AND amount = sighting.amount AND day = sighting.day)";

    private static final String ADD = """
            WITH chosen AS (
                SELECT * FROM sighting WHERE id > ? AND feed_id || '' = ? AND is_money AND %s
                UNION ALL SELECT * FROM sighting WHERE id = ANY (?)),
            changed AS (
                INSERT INTO entry (feed_id, sequence, id, day, amount, bank_ref, fingerprint, referenced, entry, described_by)
                SELECT feed_id, %s + row_number() OVER (ORDER BY day, id), entry_id, day, amount, bank_ref, fingerprint, detail <> 'bare', entry, id
                FROM chosen RETURNING feed_id, day, amount),
            %s
            SELECT count(*) FROM changed""".formatted(UNCONTESTED, LAST, TOTALS.formatted(""));

    /** The latest entry is withdrawn first, so that each finds the books as it left them. */
    private static final String WITHDRAW = """
            WITH chosen AS (
                SELECT unnest(?::bigint[]) AS sequence
                UNION ALL SELECT sequence FROM sighting JOIN entry ON described_by = sighting.id WHERE listing_id = ANY (?) AND entry.feed_id = ? AND %s),
            changed AS (UPDATE entry SET described_by = NULL WHERE feed_id = ? AND sequence = ANY (ARRAY(TABLE chosen)) RETURNING *),
            %s
            INSERT INTO entry (feed_id, sequence, id, day, amount, fingerprint, referenced, entry, withdraws)
            SELECT feed_id, %s + row_number() OVER (ORDER BY sequence DESC), id, day, amount, fingerprint, referenced,
                   coalesce((SELECT entry FROM entry WHERE feed_id = changed.feed_id AND refines = changed.sequence ORDER BY sequence + 0 DESC LIMIT 1), entry), sequence
            FROM changed""".formatted(UNCONTESTED, TOTALS.formatted("-"), LAST);

    private static final String HAND_OVER = """
            WITH given AS (SELECT * FROM unnest(?::bigint[], ?::bigint[], ?::boolean[]) AS given (earlier, later, anew)),
            described AS (
                UPDATE entry SET described_by = sighting.id, fingerprint = sighting.fingerprint, referenced = detail <> 'bare'
                FROM given JOIN sighting ON sighting.id = later
                WHERE described_by = earlier AND described_by = ANY (?) AND sighting.id = ANY (?)
                RETURNING entry.feed_id, entry.sequence, entry.day, entry.amount, entry_id, sighting.fingerprint, referenced, sighting.entry, anew)
            INSERT INTO entry (feed_id, sequence, id, day, amount, fingerprint, referenced, entry, refines)
            SELECT feed_id, %s + row_number() OVER (ORDER BY sequence), entry_id, day, amount, fingerprint, referenced, entry, sequence
            FROM described WHERE anew""".formatted(LAST);

    private FeedRows() {}

    /**
     * Returns how many entries were added.
     *
     * @param after the sightings with higher ids are new, and each is an entry unless it is contested
     */
    static Uni<Long> add(Transaction transaction, CollectionAccountId feed, long after, List<Long> contested) {
        return transaction.one(
                Statement.of(ADD, after, feed, contested.toArray(Long[]::new), feed), row -> row.number("count"));
    }

    /** Withdraws the entries with these sequences, and the uncontested ones of these listings. */
    static Uni<?> withdraw(
            Transaction transaction, CollectionAccountId feed, List<Long> sequences, List<Long> listings) {
        return sequences.isEmpty() && listings.isEmpty()
                ? Steps.done()
                : transaction.execute(Statement.of(
                        WITHDRAW, sequences.toArray(Long[]::new), listings.toArray(Long[]::new), feed, feed, feed));
    }

    static Uni<?> handOver(Transaction transaction, CollectionAccountId feed, List<FeedPlan.Handover> handovers) {
        Long[] from = handovers.stream().map(FeedPlan.Handover::from).toArray(Long[]::new);
        Long[] to = handovers.stream().map(FeedPlan.Handover::to).toArray(Long[]::new);
        Boolean[] refines = handovers.stream().map(FeedPlan.Handover::refines).toArray(Boolean[]::new);
        return handovers.isEmpty()
                ? Steps.done()
                : transaction.execute(Statement.of(HAND_OVER, from, to, refines, from, to, feed));
    }
}
