package dev.girolane.ais.entry;

import dev.girolane.ais.entry.rules.Segment;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.CollectionAccountId;
import io.smallrye.mutiny.Uni;
import java.time.LocalDate;
import java.util.List;

/** Stores the statements whose balances add up, which others may chain with. */
public final class Segments {
    private static final int MOST = 5_000;

    private Segments() {}

    /** Lists those that touch these days, latest first. */
    public static Uni<List<Segment>> between(Sql sql, CollectionAccountId feed, LocalDate first, LocalDate last) {
        String select =
                "SELECT * FROM segment WHERE feed_id = ? AND last_day >= ? AND first_day <= ? ORDER BY last_day DESC, id DESC LIMIT ?";
        return sql.list(
                Statement.of(select, feed, first, last, MOST),
                row -> new Segment(
                        row.number("id"),
                        row.number("opening"),
                        row.number("closing"),
                        row.date("first_day"),
                        row.date("last_day"),
                        row.number("entries")));
    }

    /** Returns the id of the stored one, which may be there already. */
    public static Uni<Long> add(Transaction transaction, CollectionAccountId feed, Segment segment) {
        return transaction.one(
                Statement.of(
                        """
                        INSERT INTO segment (feed_id, opening, closing, first_day, last_day, entries) VALUES (?, ?, ?, ?, ?, ?)
                        ON CONFLICT (feed_id, last_day, first_day, opening, closing, entries) DO UPDATE SET entries = excluded.entries RETURNING id""",
                        feed,
                        segment.opening(),
                        segment.closing(),
                        segment.firstDay(),
                        segment.lastDay(),
                        segment.entries()),
                row -> row.number("id"));
    }
}
