package dev.girolane.ais.balance;

import dev.girolane.ais.entry.rules.Segment;
import dev.girolane.model.feed.BankBalance;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One of the balances that were stated for the latest day that has any.
 *
 * @param through the feed's last sequence when it was stated, or null if it is known to cover all of its day
 * @param lastKnown the sequence of the day's last entry at that time
 * @param later the sum of the day's entries since then
 */
record LatestBalance(
        long id,
        Checkpoint.Kind kind,
        LocalDate day,
        long amount,
        Instant statedAt,
        @Nullable Segment segment,
        @Nullable Long through,
        long lastKnown,
        long later) {

    /**
     * Chooses the balance to hold the books against. Files do not say at what hour they end, so one that agrees with all of the day's
     * entries is taken to be the last. Otherwise it is the one that knew of most entries, and covers only those.
     *
     * @param atEnd of that day
     * @param segments those that touch it
     */
    static Optional<BankBalance> choose(
            List<LatestBalance> all, Balances.Books atEnd, List<Segment> segments, long lastSequence) {
        long books = atEnd.sum();
        Comparator<LatestBalance> newest = Comparator.comparingLong(LatestBalance::id);
        List<LatestBalance> unfollowed = all.stream()
                .filter(one ->
                        one.segment == null || one.segment.after(segments).isEmpty())
                .toList();
        List<LatestBalance> candidates = all.stream()
                .max(newest)
                .filter(one -> one.kind == Checkpoint.Kind.TYPED)
                .map(List::of)
                .orElse(unfollowed.isEmpty() ? all : unfollowed);
        return candidates.stream()
                .filter(one -> one.amount == books)
                .max(newest)
                .map(one -> one.covering(lastSequence, lastSequence, atEnd))
                .or(() -> candidates.stream()
                        .max(Comparator.comparingLong(LatestBalance::lastKnown)
                                .thenComparing(one -> one.amount + one.later == books)
                                .thenComparing(newest))
                        .map(one -> one.covering(
                                lastSequence, Objects.requireNonNullElse(one.through, lastSequence), atEnd)));
    }

    private BankBalance covering(long lastSequence, long onItsDay, Balances.Books books) {
        Instant endOfDay = day.plusDays(1).atStartOfDay().toInstant(ZoneOffset.UTC);
        return new BankBalance(
                amount, Collections.min(List.of(statedAt, endOfDay)), day, lastSequence, onItsDay, books.postdated());
    }
}
