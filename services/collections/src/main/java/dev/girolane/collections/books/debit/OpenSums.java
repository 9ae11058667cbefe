package dev.girolane.collections.books.debit;

import dev.girolane.collections.core.debit.DebitBlockId;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.journal.DebitSums;
import dev.girolane.collections.core.journal.DebitSums.Sum;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.DebitBatchId;
import io.smallrye.mutiny.Uni;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what the bank may credit as one sum: each block and each batch that awaits money, with and without its rejects. */
public final class OpenSums {
    private static final String BLOCKS = """
            SELECT block.id, batch_id, day, net, rejects, booked FROM debit_block block, LATERAL (
                SELECT coalesce(sum(amount) FILTER (WHERE status = 'submitted'), 0)::bigint AS net,
                       coalesce(sum(amount) FILTER (WHERE status IN ('rejected', 'withdrawn')), 0)::bigint AS rejects,
                       coalesce(sum(amount) FILTER (WHERE status IN ('collected', 'returned')), 0)::bigint AS booked
                FROM debit WHERE block_id = block.id) sums
            WHERE net + rejects > 0 AND""";

    private record Block(DebitBatchId batch, DebitBlockId id, LocalDate day, long net, long rejects, long booked) {
        /** A block that awaits nothing has had its sum, and another of that amount is a later batch's. */
        long amount(DebitSums.Extent extent) {
            return net + (extent.hasRejects() ? rejects : 0) + (extent.hasBooked() && net > 0 ? booked : 0);
        }
    }

    private OpenSums() {}

    /** Those that these credits, of which there is at least one, may be for. */
    public static Uni<List<Sum>> forCredits(Sql sql, CollectionAccountId account, List<Unmatched> open) {
        List<LocalDate> days =
                open.stream().map(entry -> entry.entry().bookingDate()).sorted().toList();
        Set<String> named = open.stream()
                .flatMap(entry -> DebitSums.namedIn(entry.entry()).stream())
                .collect(Collectors.toSet());
        return around(sql, account, days.get(0), days.get(days.size() - 1))
                .chain(near -> of(sql, named, account)
                        .map(others -> Stream.concat(near.stream(), others.stream())
                                .distinct()
                                .toList()));
    }

    public static boolean isWhole(Unmatched entry) {
        return entry.open().isPositive()
                && entry.open().equals(entry.entry().amount())
                && entry.sequence() != null
                && entry.series() == null;
    }

    public static boolean mayBeOne(Unmatched entry) {
        return isWhole(entry) && DebitSums.mayBeASum(entry.entry());
    }

    /** Those that credits of these days may be for. */
    private static Uni<List<Sum>> around(Sql sql, CollectionAccountId account, LocalDate first, LocalDate last) {
        return read(
                sql,
                Statement.of(
                        "collection_account_id = ? AND day BETWEEN ? AND ?",
                        account,
                        first.minusDays(4L * DebitSums.MOST_DAYS_LATE),
                        last.plusDays(DebitDays.MOST_DAYS_AHEAD)));
    }

    public static Uni<List<Sum>> of(Sql sql, Collection<String> batchesOrBlocks, CollectionAccountId account) {
        Object ids = batchesOrBlocks.toArray(String[]::new);
        return read(
                sql,
                Statement.of("collection_account_id = ? AND (batch_id = ANY (?) OR id = ANY (?))", account, ids, ids));
    }

    private static Uni<List<Sum>> read(Sql sql, Statement condition) {
        return sql.list(
                        Statement.of(BLOCKS).plus(condition),
                        row -> new Block(
                                new DebitBatchId(row.text("batch_id")),
                                new DebitBlockId(row.text("id")),
                                row.date("day"),
                                row.number("net"),
                                row.number("rejects"),
                                row.number("booked")))
                .map(all -> all.stream().collect(Collectors.groupingBy(Block::batch)).values().stream()
                        .flatMap(OpenSums::sums)
                        .toList());
    }

    private static Stream<Sum> sums(List<Block> ofBatch) {
        Stream<Sum> each = ofBatch.stream().flatMap(block -> variants(List.of(block), block.id()));
        return ofBatch.size() == 1
                ? each
                : Stream.concat(
                        each,
                        variants(ofBatch, null)
                                .filter(whole -> ofBatch.stream()
                                        .noneMatch(block -> whole.amount() == block.amount(whole.extent()))));
    }

    private static Stream<Sum> variants(List<Block> blocks, @Nullable DebitBlockId id) {

        LocalDate day =
                blocks.stream().map(Block::day).min(Comparator.naturalOrder()).orElseThrow();
        DebitBatchId batch = blocks.get(0).batch();
        Map<Long, Sum> byAmount = new LinkedHashMap<>();
        for (DebitSums.Extent extent : DebitSums.Extent.values()) {
            long amount =
                    blocks.stream().mapToLong(block -> block.amount(extent)).sum();
            byAmount.putIfAbsent(amount, new Sum(batch, id, extent, amount, day));
        }
        return byAmount.values().stream().filter(sum -> sum.amount() > 0);
    }
}
