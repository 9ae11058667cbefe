package dev.girolane.ais.balance;

import dev.girolane.ais.entry.Segments;
import dev.girolane.ais.entry.rules.Segment;
import dev.girolane.database.Row;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.StatementId;
import dev.girolane.model.json.Json;
import dev.girolane.model.statement.Author;
import dev.girolane.model.statement.StatedBalance;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stores an account's balances. Whoever changes them holds the feed's lock. */
public final class Balances {
    /** A statement counts as recent for this long after its last day, which covers a weekend with holidays on both sides. */
    private static final Duration RECENT_FOR = Duration.ofDays(5);

    private static final String LIVE_ON_ITS_DAY =
            "FROM entry WHERE feed_id = balance.feed_id AND day = balance.day AND described_by IS NOT NULL";

    static final String LATER = "(SELECT coalesce(sum(amount), 0)::bigint %s AND sequence + 0 > through) AS later"
            .formatted(LIVE_ON_ITS_DAY);

    private static final String LATEST = """
            SELECT id, kind, day, amount, stated_at, segment_id, through, %s,
                   (SELECT coalesce(max(sequence + 0), 0) %s AND (through IS NULL OR sequence + 0 <= through)) AS last_known
            FROM balance WHERE feed_id = ? AND kind IN ('closing', 'typed')
              AND day = (SELECT max(day) FROM balance WHERE feed_id = ? AND kind IN ('closing', 'typed') AND day >= ?)
            ORDER BY id DESC LIMIT 100""".formatted(LATER, LIVE_ON_ITS_DAY);

    private static final String BOOKS = """
            SELECT (SELECT coalesce(sum(amount), 0)::bigint FROM day_total WHERE feed_id = ? AND day <= ?) AS sum,
                   (SELECT coalesce(sum(amount), 0)::bigint FROM entry
                    WHERE (feed_id, day, amount) IN (SELECT feed_id, day, amount FROM linked_day WHERE feed_id = ? AND day > ? AND other_day <= ?)
                      AND (SELECT min(day) FROM sighting WHERE id = described_by OR same_as = described_by) <= ?) AS postdated""";

    private static final String ONE_A_DAY = """
            INSERT INTO balance (feed_id, day, amount, kind, through, stated_at, author) VALUES (?, ?, ?, ?, ?, ?, ?::text::json)
            ON CONFLICT (feed_id, kind, day) WHERE statement_id IS NULL DO UPDATE
            SET id = DEFAULT, amount = excluded.amount, through = excluded.through, stated_at = excluded.stated_at, author = excluded.author""";

    /** @param segment the stored statement that it closes, if that adds up */
    public record OfFile(
            boolean closing,
            LocalDate day,
            long amount,
            @Nullable Long segment) {}

    /**
     * The opening balance and the entries up to the end of a day.
     *
     * @param postdated the part of that which the feed has under a later date, and some file under this one or an earlier
     */
    public record Books(long sum, long postdated) {}

    private Balances() {}

    public static Instant freshUntil(LocalDate lastDay, Instant knownAt) {
        return Collections.min(
                        List.of(knownAt, lastDay.plusDays(1).atStartOfDay().toInstant(ZoneOffset.UTC)))
                .plus(RECENT_FOR);
    }

    /** Until when the imports and typed balances that remain count as recent. */
    public static Uni<Optional<Instant>> freshUntil(Sql sql, CollectionAccountId feed) {
        return typed(sql, feed)
                .chain(typed -> sql.one(
                        Statement.of("SELECT max(fresh_until) AS latest FROM statement_feed WHERE feed_id = ?", feed),
                        row -> Stream.concat(
                                        Stream.ofNullable(row.optionalInstant("latest")),
                                        typed.stream().map(one -> freshUntil(one.date(), one.createdAt())))
                                .max(Comparator.naturalOrder())));
    }

    /** Comes after the file's entries are in the feed. */
    public static Uni<Integer> add(
            Transaction transaction,
            CollectionAccountId feed,
            StatementId statement,
            List<OfFile> balances,
            long lastSequence,
            Instant now) {
        return transaction.execute(Rows.of(balances)
                .text("feed_id", one -> feed)
                .column("day", "date", OfFile::day)
                .column("amount", "bigint", OfFile::amount)
                .text("kind", one -> one.closing() ? Checkpoint.Kind.CLOSING : Checkpoint.Kind.OPENING)
                .text("statement_id", one -> statement)
                .column("segment_id", "bigint", OfFile::segment)
                .column("through", "bigint", one -> one.closing() ? lastSequence : null)
                .column("stated_at", "timestamptz", one -> now)
                .insertInto("balance"));
    }

    /** Keeps the last of each day, to find later where a difference began. */
    public static Statement ofBank(CollectionAccountId feed, BankBalance balance) {
        LocalDate day = Collections.min(List.of(LocalDate.ofInstant(balance.at(), ZoneOffset.UTC), balance.day()));
        return Statement.of(
                ONE_A_DAY, feed, day, balance.amount(), Checkpoint.Kind.BANK, balance.sequence(), balance.at(), null);
    }

    /** A balance for a day that is not yet over may be followed by more entries. */
    public static Uni<Integer> type(
            Transaction transaction, CollectionAccountId feed, StatedBalance balance, long lastSequence) {
        boolean over = balance.date().isBefore(LocalDate.ofInstant(balance.createdAt(), ZoneOffset.UTC));
        return transaction.execute(Statement.of(
                ONE_A_DAY,
                feed,
                balance.date(),
                balance.amount(),
                Checkpoint.Kind.TYPED,
                over ? null : lastSequence,
                balance.createdAt(),
                Json.write(balance.author())));
    }

    public static Uni<List<StatedBalance>> typed(Sql sql, CollectionAccountId feed) {
        return sql.list(
                Statement.of(
                        "SELECT day, amount, author::text, stated_at FROM balance WHERE feed_id = ? AND kind = 'typed' AND statement_id IS NULL ORDER BY day DESC LIMIT 100",
                        feed),
                Balances::readTyped);
    }

    public static Uni<Optional<StatedBalance>> forgetTyped(
            Transaction transaction, CollectionAccountId feed, String day) {
        return transaction.first(
                Statement.of(
                        "DELETE FROM balance WHERE feed_id = ? AND kind = 'typed' AND statement_id IS NULL AND day::text = ? RETURNING day, amount, author::text, stated_at",
                        feed,
                        day),
                Balances::readTyped);
    }

    public static Uni<Integer> forget(Transaction transaction, CollectionAccountId feed, StatementId statement) {
        return transaction.execute(
                Statement.of("DELETE FROM balance WHERE statement_id = ? AND feed_id = ?", statement, feed));
    }

    /** The balance of a file or of the operator that the books are to be held against. */
    public static Uni<Optional<BankBalance>> latest(
            Sql sql, CollectionAccountId feed, NewFeed account, long lastSequence) {
        LocalDate earliest = account.firstDay().minusDays(1);
        return sql.list(Statement.of(LATEST, feed, feed, earliest), Function.identity())
                .chain(rows -> {
                    if (rows.isEmpty()) {
                        return Steps.just(Optional.empty());
                    }
                    LocalDate day = rows.get(0).date("day");
                    return Segments.between(sql, feed, day, day)
                            .chain(segments -> books(sql, feed, account, day)
                                    .map(books -> LatestBalance.choose(
                                            rows.stream()
                                                    .map(row -> readLatest(row, segments))
                                                    .toList(),
                                            books,
                                            segments,
                                            lastSequence)));
                });
    }

    public static Uni<Books> books(Sql sql, CollectionAccountId feed, NewFeed account, LocalDate day) {
        return sql.one(
                Statement.of(BOOKS, feed, day, feed, day, day, day),
                row -> new Books(
                        account.openingBalance() + row.number("sum") + row.number("postdated"),
                        row.number("postdated")));
    }

    /** A balance less the opening balance and the entries that it covers. */
    public static Uni<Long> difference(Sql sql, CollectionAccountId feed, NewFeed account, BankBalance balance) {
        Statement uncovered =
                Statement.of("""
                SELECT coalesce(sum(amount), 0)::bigint AS sum FROM entry
                WHERE feed_id = ? AND sequence > ? AND described_by IS NOT NULL AND (day = ? OR (day < ? AND sequence > ?))""", feed, balance.lastSequenceOfDay(), balance.day(), balance.day(), balance.sequence());
        return books(sql, feed, account, balance.day())
                .chain(books -> sql.one(uncovered, row -> balance.amount() - books.sum() + row.number("sum")));
    }

    private static LatestBalance readLatest(Row row, List<Segment> segments) {
        Long segment = row.optionalNumber("segment_id");
        return new LatestBalance(
                row.number("id"),
                row.constant("kind", Checkpoint.Kind.class),
                row.date("day"),
                row.number("amount"),
                row.instant("stated_at"),
                segments.stream()
                        .filter(one -> segment != null && one.id() == segment)
                        .findFirst()
                        .orElse(null),
                row.optionalNumber("through"),
                row.number("last_known"),
                row.number("later"));
    }

    private static StatedBalance readTyped(Row row) {
        return new StatedBalance(
                row.date("day"), row.number("amount"), row.json("author", Author.class), row.instant("stated_at"));
    }
}
