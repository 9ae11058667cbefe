package dev.girolane.ais.statement;

import dev.girolane.ais.balance.Balances;
import dev.girolane.ais.entry.rules.Segment;
import dev.girolane.ais.feed.Feed;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.Money;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one statement, or several in a row, holds for one account.
 *
 * @param numbers under which its entries are staged
 * @param firstDay of its entries, if it has any
 * @param opening before the first entry that is kept
 */
record StatementPart(
        Feed feed,
        Heading heading,
        List<Integer> numbers,
        long entries,
        long sum,
        @Nullable LocalDate firstDay,
        @Nullable LocalDate lastDay,
        StatementHandler.@Nullable Balance opening,
        StatementHandler.@Nullable Balance closing) {
    /** @param named whether the file itself says that it is this account's */
    record Heading(String label, boolean notification, String format, boolean named) {}

    static StatementPart start(Feed feed, Heading heading, int number) {
        return new StatementPart(feed, heading, List.of(number), 0, 0, null, null, null, null);
    }

    StatementPart plus(BankEntry entry) {
        return new StatementPart(
                feed,
                heading,
                numbers,
                entries + 1,
                Math.addExact(sum, entry.amount().minorUnits()),
                earlier(firstDay, entry.bookingDate()),
                later(lastDay, entry.bookingDate()),
                opening,
                closing);
    }

    /** @param leftOut the sum of its entries from before the account's opening date */
    StatementPart between(
            StatementHandler.@Nullable Balance first, StatementHandler.@Nullable Balance last, long leftOut) {
        StatementHandler.Balance stated = own(first);
        StatementHandler.Balance start = stated == null
                ? null
                : new StatementHandler.Balance(
                        stated.amount().plus(new Money(leftOut, stated.amount().currency())), stated.day());
        return new StatementPart(feed, heading, numbers, entries, sum, firstDay, lastDay, start, own(last));
    }

    /** The last day that it tells of. */
    @Nullable
    LocalDate reach() {
        return later(lastDay, closing == null ? null : closing.day());
    }

    /** The opening balance is the closing balance of any day from its own until the one before the first entry. */
    List<Balances.OfFile> balances(@Nullable Long segment) {
        List<Balances.OfFile> balances = new ArrayList<>();
        if (opening != null && firstDay != null) {
            LocalDate day = later(
                    earlier(opening.day(), firstDay.minusDays(1)),
                    feed.request().firstDay().minusDays(1));
            balances.add(new Balances.OfFile(
                    false, Objects.requireNonNull(day), opening.amount().minorUnits(), null));
        }
        if (closing != null) {
            balances.add(new Balances.OfFile(
                    true, Objects.requireNonNull(reach()), closing.amount().minorUnits(), segment));
        }
        return balances;
    }

    /** Returns whether the next statement in the file continues this one, rather than covering the same hours again. */
    boolean leadsTo(StatementPart next) {
        if (heading.notification() != next.heading.notification()
                || !heading.format().equals(next.heading.format())) {
            return false;
        }
        if (closing == null || next.opening == null) {
            return true;
        }
        return closing.amount().equals(next.opening.amount())
                && !(heading.label().equals(next.heading.label()) && next.opening.equals(opening));
    }

    StatementPart then(StatementPart next) {
        return new StatementPart(
                feed,
                next.heading,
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
