package dev.girolane.ais.balance;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.StatementId;
import dev.girolane.model.statement.Diagnosis;
import io.smallrye.mutiny.Uni;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads what {@link Diagnose} needs. */
public final class Diagnoses {
    private static final int MOST_CHECKPOINTS = 50_000;
    private static final int MOST_SUSPECTS = 50;

    private static final String CHECKPOINTS = """
            SELECT * FROM (
                SELECT kind, day, amount, statement_id, %s FROM balance WHERE feed_id = ?
                UNION ALL
                SELECT 'daily', day, balance, statement_id, 0 FROM listing JOIN statement_listing ON listing_id = id WHERE feed_id = ? AND balance IS NOT NULL) stated
            WHERE day >= ? ORDER BY day DESC LIMIT ?""".formatted(Balances.LATER);

    private static final String SUSPECTS = """
            WITH recent AS (SELECT * FROM statement_feed WHERE feed_id = ? ORDER BY statement_id DESC LIMIT ?)
            SELECT statement_id, (SELECT result ->> 'file_name' FROM statement WHERE id = statement_id) AS file_name, named OR referenced IS TRUE AS trusted, day, alone
            FROM recent LEFT JOIN LATERAL (
                SELECT coalesce(entry.day, sighting.day) AS day, bool_or(detail = 'one_reference') AS referenced,
                       sum(entry.amount) FILTER (WHERE NOT EXISTS (SELECT FROM sighting other WHERE other.same_as = sighting.id AND other.is_money))::bigint AS alone
                FROM statement_listing JOIN sighting USING (listing_id) LEFT JOIN entry ON described_by = sighting.id
                WHERE statement_id = recent.statement_id AND sighting.feed_id = recent.feed_id GROUP BY 1) daily ON true
            ORDER BY statement_id DESC""";

    private static final String UNPROVED = """
            SELECT statement_id, (SELECT result ->> 'file_name' FROM statement WHERE id = statement_id) AS file_name
            FROM (SELECT * FROM statement_feed WHERE feed_id = ? ORDER BY statement_id DESC LIMIT ?) recent
            WHERE EXISTS (
                SELECT FROM statement_listing JOIN listing ON listing.id = listing_id JOIN sighting USING (listing_id) JOIN entry ON described_by = sighting.id
                WHERE statement_id = recent.statement_id AND listing.feed_id = recent.feed_id AND listing.day >= ? AND (entry.day > ? OR sequence > ?) OFFSET 0)
            ORDER BY statement_id DESC LIMIT 3""";

    private Diagnoses() {}

    /** @param balance the one that the books are held against */
    public static Uni<Diagnosis> of(Sql sql, CollectionAccountId feed, NewFeed account, @Nullable BankBalance balance) {
        Statement unproved = Statement.of(
                UNPROVED,
                feed,
                MOST_SUSPECTS,
                balance == null ? account.firstDay() : balance.day(),
                balance == null ? account.firstDay() : balance.day(),
                balance == null ? 0L : balance.lastSequenceOfDay());
        return compare(sql, feed, account, balance)
                .chain(diagnosis -> sql.list(
                                unproved,
                                row -> new Diagnosis.UnprovedImport(
                                        new StatementId(row.text("statement_id")), row.optionalText("file_name")))
                        .map(diagnosis::with));
    }

    private static Uni<Diagnosis> compare(
            Sql sql, CollectionAccountId feed, NewFeed account, @Nullable BankBalance balance) {
        if (balance == null) {
            return Steps.just(Diagnosis.without(null));
        }
        return Balances.difference(sql, feed, account, balance)
                .chain(difference -> difference == 0
                        ? Steps.just(Diagnosis.without(difference))
                        : Uni.combine()
                                .all()
                                .unis(totals(sql, feed), checkpoints(sql, feed, account), suspects(sql, feed))
                                .usingConcurrencyOf(1)
                                .with((totals, checkpoints, suspects) ->
                                        Diagnose.of(account, difference, totals, checkpoints, suspects)));
    }

    private static Uni<NavigableMap<LocalDate, Long>> totals(Sql sql, CollectionAccountId feed) {
        return sql.list(
                        Statement.of("SELECT day, amount::bigint FROM day_total WHERE feed_id = ?", feed),
                        row -> Map.entry(row.date("day"), row.number("amount")))
                .map(days -> days.stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Long::sum, TreeMap::new)));
    }

    private static Uni<List<Checkpoint>> checkpoints(Sql sql, CollectionAccountId feed, NewFeed account) {
        return sql.list(
                Statement.of(CHECKPOINTS, feed, feed, account.firstDay().minusDays(1), MOST_CHECKPOINTS),
                row -> new Checkpoint(
                        row.constant("kind", Checkpoint.Kind.class),
                        row.date("day"),
                        row.number("amount"),
                        row.optional("statement_id", StatementId::new),
                        row.number("later")));
    }

    private static Uni<List<Suspect>> suspects(Sql sql, CollectionAccountId feed) {
        return sql.list(Statement.of(SUSPECTS, feed, MOST_SUSPECTS), Function.identity())
                .map(rows -> rows.stream()
                        .collect(Collectors.groupingBy(
                                row -> row.text("statement_id"), LinkedHashMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .map(Diagnoses::suspect)
                        .toList());
    }

    private static Suspect suspect(List<Row> days) {
        return new Suspect(
                new StatementId(days.get(0).text("statement_id")),
                days.get(0).optionalText("file_name"),
                days.stream().anyMatch(row -> row.flag("trusted")),
                days.stream()
                        .filter(row -> row.optionalNumber("alone") != null)
                        .collect(Collectors.toMap(
                                row -> row.date("day"), row -> row.number("alone"), Long::sum, TreeMap::new)));
    }
}
