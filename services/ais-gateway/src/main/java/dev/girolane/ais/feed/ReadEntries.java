package dev.girolane.ais.feed;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.ais.entry.StagedEntries;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.connector.Connectors;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads an account's entries and its balance, and says until when that counts as recent. */
@Singleton
final class ReadEntries {
    /** A bank whose read interval is at least this long is asked for the balance once in a read, not twice. */
    private static final Duration SCARCE = Duration.ofHours(1);

    private static final Duration GRACE = Duration.ofSeconds(20);

    private final Database database;
    private final Feeds feeds;
    private final Connectors connectors;
    private final Clock clock;

    ReadEntries(Database database, Feeds feeds, Connectors connectors, Clock clock) {
        this.database = database;
        this.feeds = feeds;
        this.connectors = connectors;
        this.clock = clock;
    }

    Uni<Void> read(Feed feed, StatementConnector.Access access) {
        Instant now = clock.instant();
        Duration interval = access.bank().readInterval();
        boolean scarce = interval.compareTo(SCARCE) >= 0;
        Uni<Optional<Money>> balance = scarce || feed.needsBalance(now)
                ? Uni.createFrom()
                        .deferred(() -> connector(access).balance(access))
                        .onFailure(BankRefusal.class)
                        .recoverWithItem(Optional.empty())
                : Steps.just(Optional.empty());
        Instant freshUntil = now.plus(interval.multipliedBy(2)).plus(GRACE);
        Uni<Optional<Money>> first = scarce ? Steps.just(Optional.empty()) : balance;
        return first.chain(before -> {
            // A balance that is the same before and after the entries were read belongs to exactly those entries.
            Uni<Optional<Money>> stable =
                    balance.map(after -> scarce || before.equals(after) ? after : Optional.empty());
            return entries(feed, access, now)
                    .chain(last -> last.isEmpty()
                            ? Steps.done()
                            : stable.chain(amount -> save(feed, balanceAt(feed, amount, now, last.get()), freshUntil)));
        });
    }

    private static @Nullable BankBalance balanceAt(Feed feed, Optional<Money> amount, Instant now, long sequence) {
        return amount.filter(money -> money.currency().equals(feed.request().currency()))
                .map(money -> new BankBalance(money.minorUnits(), now, Feed.EVERY_DAY, sequence))
                .orElse(null);
    }

    private StatementConnector connector(StatementConnector.Access access) {
        return connectors.of(StatementConnector.class, access.bank());
    }

    /** Reads and merges entries. Returns the last sequence number, or nothing if the bank has more that were not stored. */
    private Uni<Optional<Long>> entries(Feed feed, StatementConnector.Access access, Instant now) {
        StatementConnector.Position from = feed.position(access.bank(), now);
        boolean newOnly = from.afterReference() != null;
        boolean daily = !newOnly && feed.lastReference() != null;
        StagedEntries staged = new StagedEntries(database, clock);
        FeedRead reading = new FeedRead(feed, staged, newOnly);
        // The time is saved first, so that a long read by date does not start a second one beside it.
        return (daily || feed.fullReadAt() == null ? feeds.saveFullRead(feed, now) : Steps.just(0))
                .chain(() -> connector(access).read(access, from, reading::take))
                .chain(ended -> reading.merge(database, feeds, LocalDate.now(clock))
                        .map(last -> Optional.of(last).filter(any -> ended && reading.isWhole())))
                .onFailure()
                .call(() -> staged.discard(database))
                .onFailure(failure -> daily)
                .call(() -> feeds.saveFullRead(feed, null));
    }

    /** An idle feed is written every few seconds, not at every read. */
    private Uni<Void> save(Feed feed, @Nullable BankBalance balance, Instant freshUntil) {
        boolean recent = feed.freshUntil() != null
                && freshUntil.isBefore(feed.freshUntil().plusSeconds(5));
        return balance == null && recent
                ? Steps.done()
                : feeds.saveReading(database, feed.id(), balance, freshUntil).replaceWithVoid();
    }
}
