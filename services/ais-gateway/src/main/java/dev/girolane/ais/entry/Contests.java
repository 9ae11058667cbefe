package dev.girolane.ais.entry;

import dev.girolane.ais.entry.rules.Clues;
import dev.girolane.ais.entry.rules.Detail;
import dev.girolane.ais.entry.rules.FeedPlan;
import dev.girolane.ais.entry.rules.Listing;
import dev.girolane.ais.entry.rules.Segment;
import dev.girolane.ais.entry.rules.Sighting;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Compares the sightings of each amount and day that more than one listing shows, some thousands at a time. */
final class Contests {
    /** They are compared in memory. */
    static final int MOST_ALIKE = 250_000;

    private static final String FIND = """
            , reached AS (
                SELECT DISTINCT amount, day FROM touched
                UNION SELECT amount, other_day FROM reached JOIN linked_day USING (amount, day) WHERE feed_id = ?),
            sized AS (
                SELECT amount, day, count(*) AS sightings, min(listing_id) <> max(listing_id) AS shared,
                       (amount, day) IN (SELECT amount, day FROM linked_day WHERE feed_id = ?) AS linked
                FROM reached JOIN sighting USING (amount, day)
                WHERE feed_id = ? AND day BETWEEN (SELECT min(day) FROM reached) AND (SELECT max(day) FROM reached) GROUP BY amount, day),
            chosen AS (
                SELECT amount, day, sum(sightings) OVER (PARTITION BY amount, CASE WHEN NOT linked THEN day END) AS alike,
                       sum(sightings) OVER (ORDER BY amount, CASE WHEN NOT linked THEN day END) / 5000 AS reach
                FROM sized WHERE shared OR linked OR ?),
            kept AS (INSERT INTO contested SELECT ?, floor(reach), amount, day FROM chosen)
            SELECT floor(reach)::integer AS chunk, min(day) AS first_day, max(day) AS last_day, max(alike)::bigint AS alike FROM chosen GROUP BY 1 ORDER BY 1""";

    private static final String SIGHTINGS = """
            SELECT own.* FROM contested, LATERAL (
                SELECT id, listing_id, amount, value_day, CASE WHEN id_use <> 'none' THEN hashtextextended(bank_ref, 0) END AS bank_id, id_use = 'unique' AS unique_id,
                       CASE WHEN fingerprint <> '' THEN hashtextextended(fingerprint, 0) END AS fingerprint,
                       detail, payer + 1 AS payer, particulars + 1 AS particulars, is_money, same_as,
                       (SELECT CASE WHEN referenced THEN sequence ELSE -sequence END FROM entry WHERE described_by = sighting.id LIMIT 1) AS describes
                FROM sighting WHERE feed_id = contested.feed_id AND amount = contested.amount AND day = contested.day OFFSET 0) own
            WHERE feed_id = ? AND chunk = ? AND id > ? ORDER BY id LIMIT ?""";

    private static final String REGROUP = """
            UPDATE sighting SET same_as = nullif(describing, id) FROM unnest(?::bigint[], ?::bigint[]) AS given (member, describing)
            WHERE id = member AND id = ANY (?)""";

    /** A later file must not bring back a payer who has been erased. */
    private static final String KEEP_ERASED = """
            UPDATE sighting own SET (erased, entry, fingerprint) = (
                SELECT true, entry, CASE WHEN own.detail = 'bare' THEN '' ELSE own.fingerprint END FROM sighting WHERE id = own.same_as)
            WHERE same_as = ANY (ARRAY(SELECT id FROM sighting WHERE id = ANY (?) AND erased)) AND NOT erased""";

    private static final int PAGE = 40_000;

    private final Transaction transaction;
    private final CollectionAccountId feed;
    private final Map<Long, Listing> listings = new HashMap<>();

    /** Why sightings are compared. */
    enum Occasion {
        IMPORT,
        /** It cannot be refused, since the feed would stop. */
        READING,
        /** The bank has described an entry anew, so even what one listing alone shows is compared. */
        REWORDING,
        WITHDRAWAL
    }

    private record Chunk(int number, LocalDate firstDay, LocalDate lastDay, long mostAlike) {}

    private record OfAmount(long amount, Sighting sighting) {}

    Contests(Transaction transaction, CollectionAccountId feed) {
        this.transaction = transaction;
        this.feed = feed;
    }

    /**
     * Marks the amounts and days that it compares as contested, until {@link #clear}.
     *
     * @param touched selects the sightings that have come, changed or are going
     *
     */
    Uni<FeedPlan> compare(Statement touched, Occasion occasion) {
        boolean mayShrink = occasion == Occasion.WITHDRAWAL;
        Statement find = Statement.of("WITH RECURSIVE touched AS (")
                .plus(touched)
                .plus(")")
                .plus(FIND, feed, feed, feed, occasion == Occasion.REWORDING, feed);
        return transaction
                .list(
                        find,
                        row -> new Chunk(
                                row.integer("chunk"), row.date("first_day"), row.date("last_day"), row.number("alike")))
                .invoke(chunks -> {
                    if (occasion == Occasion.IMPORT) {
                        requireFewEnough(chunks);
                    }
                })
                .chain(chunks ->
                        chunks.isEmpty() ? Steps.just(new FeedPlan(List.of(), mayShrink)) : compare(chunks, mayShrink));
    }

    Uni<Integer> clear() {
        return transaction.execute(Statement.of("DELETE FROM contested WHERE feed_id = ?", feed));
    }

    private static void requireFewEnough(List<Chunk> chunks) {
        if (chunks.stream().anyMatch(chunk -> chunk.mostAlike() > MOST_ALIKE)) {
            throw new Problem(
                    422,
                    "unreadable_statement",
                    "With this file, imports would show more than " + MOST_ALIKE
                            + " entries of one amount on one day. Withdraw an import that it repeats.");
        }
    }

    private Uni<FeedPlan> compare(List<Chunk> chunks, boolean mayShrink) {
        LocalDate first = chunks.stream()
                .map(Chunk::firstDay)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        LocalDate last = chunks.stream()
                .map(Chunk::lastDay)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return Segments.between(transaction, feed, first, last)
                .call(segments -> readListings(first, last, segments))
                .map(segments -> new FeedPlan(segments, mayShrink))
                .call(plan -> Steps.each(
                        chunks,
                        chunk -> read(chunk, 0, new LinkedHashMap<>())
                                .invoke(byAmount -> byAmount.values().forEach(plan::include))
                                .call(() -> saveGroups(plan.regrouped()))));
    }

    private Uni<?> readListings(LocalDate first, LocalDate last, List<Segment> segments) {
        Map<Long, Segment> byId = segments.stream().collect(Collectors.toMap(Segment::id, Function.identity()));
        return transaction
                .list(
                        Statement.of(
                                "SELECT * FROM listing WHERE feed_id = ? AND day BETWEEN ? AND ?", feed, first, last),
                        row -> new Listing(
                                row.number("id"),
                                row.date("day"),
                                row.constant("kind", Listing.Kind.class),
                                row.text("format"),
                                row.flag("whole"),
                                byId.get(row.optionalNumber("segment_id")),
                                row.flag("withdrawn")))
                .invoke(all -> all.forEach(listing -> listings.put(listing.id(), listing)));
    }

    private Uni<Map<Long, List<Sighting>>> read(Chunk chunk, long after, Map<Long, List<Sighting>> byAmount) {
        return transaction
                .list(Statement.of(SIGHTINGS, feed, chunk.number(), after, PAGE), this::read)
                .chain(page -> {
                    page.forEach(one -> byAmount.computeIfAbsent(one.amount(), none -> new ArrayList<>(2))
                            .add(one.sighting()));
                    return page.size() < PAGE
                            ? Steps.just(byAmount)
                            : read(chunk, page.get(PAGE - 1).sighting().id(), byAmount);
                });
    }

    /** Empties the list, which would otherwise grow with the file. */
    private Uni<Void> saveGroups(List<FeedPlan.SameAs> regrouped) {
        if (regrouped.isEmpty()) {
            return Steps.done();
        }
        Long[] ids = regrouped.stream().map(FeedPlan.SameAs::sighting).toArray(Long[]::new);
        Long[] describing = regrouped.stream().map(FeedPlan.SameAs::describing).toArray(Long[]::new);
        regrouped.clear();
        return transaction
                .execute(Statement.of(REGROUP, ids, describing, ids))
                .call(() -> transaction.execute(Statement.of(KEEP_ERASED, (Object) describing)))
                .replaceWithVoid();
    }

    /** The sequence of the entry that a sighting describes is negated if that entry is bare. */
    private OfAmount read(Row row) {
        Clues clues = new Clues(
                orZero(row, "bank_id"),
                row.flag("unique_id"),
                orZero(row, "fingerprint"),
                row.constant("detail", Detail.class),
                (int) orZero(row, "payer"),
                (int) orZero(row, "particulars"));
        long describes = orZero(row, "describes");
        return new OfAmount(
                row.number("amount"),
                new Sighting(
                        row.number("id"),
                        Objects.requireNonNull(listings.get(row.number("listing_id"))),
                        row.optionalDate("value_day"),
                        clues,
                        row.flag("is_money"),
                        Objects.requireNonNullElse(row.optionalNumber("same_as"), row.number("id")),
                        describes == 0 ? null : new Sighting.Booked(Math.abs(describes), describes > 0)));
    }

    private static long orZero(Row row, String column) {
        return Objects.requireNonNullElse(row.optionalNumber(column), 0L);
    }
}
