package dev.girolane.ais.statement;

import dev.girolane.ais.entry.Segment;
import dev.girolane.ais.feed.Feed;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.model.feed.BankEntry;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one statement, or several in a row, holds for one account.
 *
 * @param numbers under which its entries are staged
 * @param firstDay of its entries, if it has any
 */
record StatementPart(
        Feed feed,
        StatementHandler.Header header,
        List<Integer> numbers,
        long entries,
        long sum,
        @Nullable LocalDate firstDay,
        @Nullable LocalDate lastDay,
        StatementHandler.@Nullable Balance opening,
        StatementHandler.@Nullable Balance closing) {
    static StatementPart start(Feed feed, StatementHandler.Header header, int number) {
        return new StatementPart(feed, header, List.of(number), 0, 0, null, null, null, null);
    }

    StatementPart plus(BankEntry entry) {
        return new StatementPart(
                feed,
                header,
                numbers,
                entries + 1,
                Math.addExact(sum, entry.amount().minorUnits()),
                earlier(firstDay, entry.bookingDate()),
                later(lastDay, entry.bookingDate()),
                opening,
                closing);
    }

    StatementPart between(StatementHandler.@Nullable Balance first, StatementHandler.@Nullable Balance last) {
        return new StatementPart(feed, header, numbers, entries, sum, firstDay, lastDay, own(first), own(last));
    }

    /** Returns whether the next statement in the file continues this one, rather than covering the same hours again. */
    boolean leadsTo(StatementPart next) {
        if (header.notification() != next.header.notification()) {
            return false;
        }
        if (closing == null || next.opening == null) {
            return true;
        }
        return closing.amount().equals(next.opening.amount())
                && !(header.label().equals(next.header.label()) && next.opening.equals(opening));
    }

    StatementPart then(StatementPart next) {
        return new StatementPart(
                feed,
                next.header,
                Stream.concat(numbers.stream(), next.numbers.stream()).toList(),
                entries + next.entries,
                Math.addExact(sum, next.sum),
                earlier(firstDay, next.firstDay),
                later(lastDay, next.lastDay),
                opening,
                next.closing);
    }

    /** Only a statement whose balances add up can be chained with others. */
    Optional<Segment> segment() {
        return opening == null
                        || closing == null
                        || firstDay == null
                        || lastDay == null
                        || opening.amount().minorUnits() + sum
                                != closing.amount().minorUnits()
                ? Optional.empty()
                : Optional.of(new Segment(
                        0, opening.amount().minorUnits(), closing.amount().minorUnits(), firstDay, lastDay, entries));
    }

    private StatementHandler.@Nullable Balance own(StatementHandler.@Nullable Balance balance) {
        return balance != null
                        && balance.amount().currency().equals(feed.request().currency())
                ? balance
                : null;
    }

    private static @Nullable LocalDate earlier(@Nullable LocalDate one, @Nullable LocalDate other) {
        return one == null || (other != null && other.isBefore(one)) ? other : one;
    }

    private static @Nullable LocalDate later(@Nullable LocalDate one, @Nullable LocalDate other) {
        return one == null || (other != null && other.isAfter(one)) ? other : one;
    }
}
