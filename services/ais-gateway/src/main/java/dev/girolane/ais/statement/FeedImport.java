package dev.girolane.ais.statement;

import static java.util.Objects.requireNonNull;

import dev.girolane.ais.entry.EntrySource;
import dev.girolane.ais.entry.Merge;
import dev.girolane.ais.entry.Segment;
import dev.girolane.ais.entry.Segments;
import dev.girolane.ais.entry.StagedEntries;
import dev.girolane.ais.feed.Feed;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.ais.format.UnreadableFile;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Merges a file's statements into one locked account, and finds the balance that the account has after them. */
final class FeedImport {
    private final Transaction transaction;
    private final StagedEntries staged;
    private final Feed feed;
    private final StatementHandler warnings;
    private long added;
    private @Nullable BankBalance balance;
    private boolean coversNewEntries;

    FeedImport(Transaction transaction, StagedEntries staged, Feed feed, StatementHandler warnings, Horizon horizon) {
        this.transaction = transaction;
        this.staged = staged;
        this.feed = feed;
        this.warnings = warnings;
        // A stored balance from the future gives way to any true one.
        BankBalance stored = feed.balance();
        this.balance = stored != null && horizon.allows(stored.day()) ? stored : null;
    }

    /** Returns how many entries were new. */
    Uni<Long> merge(List<StatementPart> parts, Instant now) {
        return Steps.each(parts, part -> merge(part, now)).replaceWith(() -> added);
    }

    /** Returns the latest closing balance, or null if it does not cover the new entries. It covers older statements that are imported later. */
    @Nullable
    BankBalance balanceAt(long lastSequence) {
        return balance == null || !coversNewEntries
                ? null
                : new BankBalance(balance.amount(), balance.at(), balance.day(), lastSequence);
    }

    private Uni<?> merge(StatementPart part, Instant now) {
        Segment segment = part.segment().orElse(null);
        if (segment == null) {
            return mergeEntries(part, source(part, List.of()), true, now);
        }
        return Segments.near(transaction, feed.id(), segment).chain(stored -> {
            List<Segment> after = segment.after(stored);
            EntrySource source = source(
                    part,
                    Stream.concat(segment.before(stored).stream(), after.stream())
                            .map(Segment::id)
                            .toList());
            flagGap(part, segment, stored);
            return mergeEntries(part, source, after.isEmpty(), now)
                    .chain(() -> Segments.add(transaction, source, segment));
        });
    }

    private EntrySource source(StatementPart part, List<Long> chained) {
        EntrySource.Kind kind =
                part.header().notification() ? EntrySource.Kind.NOTIFICATION : EntrySource.Kind.STATEMENT;
        return new EntrySource(feed.id(), staged, part.numbers(), kind, chained);
    }

    private Uni<Integer> mergeEntries(StatementPart part, EntrySource source, boolean lastInChain, Instant now) {
        return (part.entries() == 0 ? Steps.just(0) : Merge.into(transaction, source))
                .invoke(count -> updateBalance(part, count, lastInChain, now));
    }

    private void updateBalance(StatementPart part, int count, boolean lastInChain, Instant now) {
        added += count;
        StatementHandler.Balance closing = part.closing();
        if (closing == null) {
            coversNewEntries |= count > 0
                    && balance != null
                    && !part.header().notification()
                    && requireNonNull(part.firstDay()).isBefore(balance.day());
            return;
        }
        LocalDate day =
                part.lastDay() == null ? closing.day() : Collections.max(List.of(closing.day(), part.lastDay()));
        boolean newer = balance == null
                || day.isAfter(balance.day())
                || (day.equals(balance.day()) && count > 0 && lastInChain);
        if (newer && !day.isBefore(feed.request().firstDay())) {
            balance = new BankBalance(
                    closing.amount().minorUnits(),
                    Collections.min(List.of(now, day.plusDays(1).atStartOfDay().toInstant(ZoneOffset.UTC))),
                    day,
                    0);
        }
        coversNewEntries |= newer || count > 0;
    }

    private void flagGap(StatementPart part, Segment own, List<Segment> stored) {
        boolean follows = stored.stream()
                .anyMatch(other -> other.closing() == own.opening()
                        || other.opening() == own.opening()
                        || other.opening() == own.closing());
        boolean overlaps = stored.stream().anyMatch(other -> other.lastDay().isAfter(own.firstDay()));
        if (!stored.isEmpty() && !follows && !overlaps) {
            Currency currency = feed.request().currency();
            warnings.warn("There is a gap before "
                    + (part.header().label().isEmpty()
                            ? "this statement"
                            : "statement " + UnreadableFile.quote(part.header().label()))
                    + ": it opens with "
                    + new Money(own.opening(), currency)
                    + ", and the one before closed with "
                    + new Money(stored.get(0).closing(), currency) + ". Import the statements between them.");
        }
    }
}
