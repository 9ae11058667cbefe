package dev.girolane.ais.feed;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.ais.entry.StagedEntries;
import dev.girolane.bank.BankRefusal;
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
    /** A bank that allows few reads is not asked for its balance twice. */
    private static final Duration SCARCE = Duration.ofHours(1);

    private static final Duration GRACE = Duration.ofSeconds(20);
    private static final LocalDate EVERY_DAY = LocalDate.of(9999, 12, 31);

    private final Database database;
    private final Feeds feeds;
    private final StatementConnector connector;
    private final Clock clock;

    ReadEntries(Database database, Feeds feeds, StatementConnector connector, Clock clock) {
        this.database = database;
        this.feeds = feeds;
        this.connector = connector;
        this.clock = clock;
    }

    Uni<Void> read(Feed feed, StatementConnector.Access access) {
        Instant now = clock.instant();
        Duration interval = access.bank().readInterval();
        boolean scarce = interval.compareTo(SCARCE) >= 0;
        Uni<Optional<Money>> balance = scarce || feed.needsBalance(now)
                ? Uni.createFrom()
                        .deferred(() -> connector.balance(access))
                        .onFailure(BankRefusal.class)
                        .recoverWithItem(Optional.empty())
                : Steps.just(Optional.empty());
        Instant freshUntil = now.plus(interval.multipliedBy(2)).plus(GRACE);
        // A balance that is the same before and after the entries were read belongs to exactly those entries.
        return (scarce ? Steps.just(Optional.<Money>empty()) : balance)
                .chain(before -> entries(feed, access, now)
                        .chain(last -> last.isEmpty()
                                ? Steps.done()
                                : balance.map(after -> after.filter(amount -> (scarce || before.equals(after))
                                                        && amount.currency()
                                                                .equals(feed.request()
                                                                        .currency()))
                                                .map(amount -> new BankBalance(
                                                        amount.minorUnits(), now, EVERY_DAY, last.get())))
                                        .chain(held -> save(feed, held.orElse(null), freshUntil))));
    }

    /** Answers the last sequence, once all that the bank has booked is stored. */
    private Uni<Optional<Long>> entries(Feed feed, StatementConnector.Access access, Instant now) {
        StatementConnector.Position from = feed.position(access.bank(), now);
        boolean newOnly = from.afterReference() != null;
        boolean daily = !newOnly && feed.lastReference() != null;
        StagedEntries staged = new StagedEntries(database, clock);
        Reading reading = new Reading(feed, staged, newOnly);
        // Noted first, so that a long read by date does not start a second one beside it.
        return (daily || feed.fullReadAt() == null ? feeds.saveFullRead(feed, now) : Steps.just(0))
                .chain(() -> connector.read(access, from, reading::take))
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
                : feeds.saveStanding(database, feed.id(), balance, freshUntil).replaceWithVoid();
    }
}
