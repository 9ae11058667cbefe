package dev.girolane.ais.entry;

import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.CollectionAccountId;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** Stores the statements that later ones may chain with. */
public final class Segments {
    private Segments() {}

    /** Lists the stored statements that start no later than this one ends, latest first. */
    public static Uni<List<Segment>> near(Sql sql, CollectionAccountId feed, Segment own) {
        String select = "SELECT * FROM segment WHERE feed_id = ? AND first_day <= ? ORDER BY last_day DESC LIMIT 2000";
        return sql.list(
                Statement.of(select, feed, own.lastDay()),
                row -> new Segment(
                        row.number("id"),
                        row.number("opening"),
                        row.number("closing"),
                        row.date("first_day"),
                        row.date("last_day"),
                        row.number("entries")));
    }

    /** Stores a statement with the counts of its first and last day's entries. Only those days can be shared with another statement. */
    public static Uni<Integer> add(Transaction transaction, EntrySource source, Segment segment) {
        return transaction.execute(source.withStaged()
                .plus(
                        """
                , added AS (INSERT INTO segment (feed_id, opening, closing, first_day, last_day, entries) VALUES (?, ?, ?, ?, ?, ?)
                            ON CONFLICT DO NOTHING RETURNING id, first_day, last_day)
                INSERT INTO segment_count (segment_id, day, amount, count)
                SELECT (SELECT id FROM added), day, amount, count(*) FROM staged
                WHERE day = (SELECT first_day FROM added) OR day = (SELECT last_day FROM added) GROUP BY day, amount""",
                        source.feed(),
                        segment.opening(),
                        segment.closing(),
                        segment.firstDay(),
                        segment.lastDay(),
                        segment.entries()));
    }
}
