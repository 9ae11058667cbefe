package dev.girolane.ais.entry;

import dev.girolane.ais.entry.rules.Listing;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.StatementId;
import io.smallrye.mutiny.Uni;
import org.jspecify.annotations.Nullable;

/** Stores what a file shows, day by day. A day that an earlier file showed in just the same way is only linked to the new import. */
public final class FileListings {
    /** An id that is no higher than the number of rows may only count them, and would then differ from export to export. */
    private static final String STATEMENT = """
            , seen AS (
                SELECT *, true AS is_money, CASE
                    WHEN bank_ref IS NULL THEN 'none'
                    WHEN CASE WHEN bank_ref ~ '^\\d{1,9}$' THEN bank_ref::integer <= greatest(count(*) OVER (), 99) END THEN 'none'
                    WHEN count(*) OVER (PARTITION BY bank_ref) > 1 THEN 'shared' ELSE 'unique' END AS id_use
                FROM staged)""";

    /** A notification may repeat an entry. One with neither an id nor a reference tells nothing. */
    private static final String NOTIFICATION = """
            , seen AS (
                SELECT *, bank_ref IS NOT NULL AS is_money, CASE
                    WHEN bank_ref IS NULL THEN 'none'
                    WHEN bank_ref ~ '^\\d{1,2}$' OR count(*) OVER (PARTITION BY bank_ref) > 1 THEN 'shared' ELSE 'unique' END AS id_use
                FROM (SELECT DISTINCT ON (day, amount, coalesce(own_ref, fingerprint)) * FROM staged WHERE bank_ref IS NOT NULL OR detail <> 'bare'
                      ORDER BY day, amount, coalesce(own_ref, fingerprint), place) once)""";

    private static final String STORE = """
            , given AS (SELECT ?::text AS feed_id, ?::text AS kind, ?::text AS format, ?::bigint AS segment_id, ?::bigint AS opening),
            daily AS (
                SELECT day, sum(sum(amount)) OVER (ORDER BY day) AS moved, day < max(day) OVER () AS has_later, day > min(day) OVER () AS has_earlier,
                       sum(hashtextextended(concat(bank_ref, id_use, batch, entry::text), 0)) AS content
                FROM seen GROUP BY day),
            named AS (
                SELECT feed_id, day, kind, format, whole, CASE WHEN NOT whole THEN segment_id END AS segment_id,
                       md5(concat_ws(' ', kind, format, whole, CASE WHEN NOT whole THEN segment_id END, content)) AS digest,
                       CASE WHEN has_later THEN opening + moved END AS balance
                FROM daily, given, LATERAL (SELECT kind = 'statement' AND has_earlier AND has_later) AS covers (whole)),
            added AS (
                INSERT INTO listing (feed_id, day, digest, kind, format, whole, segment_id)
                SELECT feed_id, day, digest, kind, format, whole, segment_id FROM named ON CONFLICT DO NOTHING RETURNING id, feed_id, day),
            linked AS (
                INSERT INTO statement_listing (statement_id, listing_id, balance)
                SELECT ?, coalesce(added.id, (SELECT id FROM listing WHERE feed_id = named.feed_id AND day = named.day AND digest = named.digest)), balance
                FROM named LEFT JOIN added USING (day) ON CONFLICT DO NOTHING)
            INSERT INTO sighting (listing_id, feed_id, day, value_day, amount, entry_id, bank_ref, id_use, fingerprint, detail, payer, particulars, batch, is_money, entry)
            SELECT added.id, feed_id, day, value_day, amount, entry_id, bank_ref, id_use, fingerprint, detail, payer, particulars, batch, is_money, entry
            FROM seen JOIN added USING (day) ORDER BY day, place, entry_id""";

    /**
     * How a file's statement came to be read.
     *
     * @param format see {@link Listing#format}
     * @param segment stored, if its balances add up
     * @param opening its opening balance, if they do
     */
    public record Origin(
            StatementId statement,
            boolean notification,
            String format,
            @Nullable Long segment,
            @Nullable Long opening) {}

    private FileListings() {}

    public static Uni<Integer> add(Transaction transaction, EntrySource source, Origin origin) {
        Listing.Kind kind = origin.notification() ? Listing.Kind.NOTIFICATION : Listing.Kind.STATEMENT;
        Statement store = source.withStaged()
                .plus(origin.notification() ? NOTIFICATION : STATEMENT)
                .plus(
                        STORE,
                        source.feed(),
                        kind,
                        origin.format(),
                        origin.segment(),
                        origin.opening(),
                        origin.statement());
        return (origin.notification() ? LumpSums.join(transaction, source) : LumpSums.split(transaction, source))
                .chain(() -> transaction.execute(store));
    }
}
