package dev.girolane.ais.feed;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.ais.entry.StagedEntries;
import dev.girolane.bank.BankAdvice;
import dev.girolane.bank.BankRefusal;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.psd2.connector.Connectors;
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

    /** A quiet account is read from no further back than this, since banks limit how far back a read may go. */
    private static final int QUIET_DAYS = 25;

    /** The oldest day that banks show with no new signature. */
    private static final int SHOWN_DAYS = 89;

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

    /**
     * Answers the last sequence number, or nothing if the bank has more to give.
     *
     * @param longestRest until the next read
     */
    Uni<Optional<Long>> read(Feed feed, StatementConnector.Access access, Duration longestRest) {
        Instant now = clock.instant();
        Duration interval = access.bank().readInterval();
        boolean scarce = interval.compareTo(SCARCE) >= 0;
        Uni<Optional<StatementConnector.Balance>> balance = scarce || feed.needsBalance(now)
                ? Uni.createFrom()
                        .deferred(() -> connector(access).balance(access, LocalDate.now(clock)))
                        .onFailure(BankRefusal.class)
                        .recoverWithItem(Optional.empty())
                : Steps.just(Optional.empty());
        Instant freshUntil = now.plus(longestRest).plus(interval).plus(GRACE);
        Uni<Optional<StatementConnector.Balance>> first = scarce ? Steps.just(Optional.empty()) : balance;
        return first.chain(before -> {
            // A balance that is the same before and after the entries were read belongs to exactly those entries.
            Uni<Optional<StatementConnector.Balance>> stable =
                    balance.map(after -> scarce || before.equals(after) ? after : Optional.empty());
            return entries(feed, access, now)
                    .call(last -> last.isEmpty()
                            ? Steps.done()
                            : stable.chain(found -> save(feed, found.orElse(null), now, last.get(), freshUntil)));
        });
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
                .call(last -> last.isPresent() && !newOnly ? passQuietDays(feed) : Steps.done())
                .onFailure(failure -> !newOnly && isOfPeriod(failure))
                .call(() -> skipUnshownDays(feed, from.day()))
                .onFailure()
                .call(() -> staged.discard(database))
                .onFailure(failure -> daily)
                .call(() -> feeds.saveFullRead(feed, null));
    }

    private Uni<?> passQuietDays(Feed feed) {
        LocalDate day = LocalDate.now(clock).minusDays(QUIET_DAYS);
        return feed.lastDay().isBefore(day) ? feeds.readFrom(feed, day) : Steps.done();
    }

    private static boolean isOfPeriod(Throwable failure) {
        return failure instanceof BankRefusal refusal
                && (refusal.status() == 400 || refusal.status() == 403)
                && BankAdvice.about(refusal).setting() == null;
    }

    /** A refusal of old days would otherwise keep the new ones from ever being read. The gap is shown, and the balance reveals it too. */
    private Uni<?> skipUnshownDays(Feed feed, LocalDate from) {
        LocalDate shown = LocalDate.now(clock).minusDays(SHOWN_DAYS - 1);
        return !from.isBefore(shown.minusDays(1))
                ? Steps.done()
                : feeds.changeLog(feed.id(), log -> log.skipping(from, shown))
                        .chain(() -> feeds.readFrom(feed, shown.plusDays(Feed.OVERLAP_DAYS)));
    }

    /** An idle feed is written every few seconds, not at every read. */
    private Uni<Void> save(
            Feed feed, StatementConnector.@Nullable Balance found, Instant now, long sequence, Instant freshUntil) {
        if (found == null) {
            boolean recent = feed.freshUntil() != null
                    && freshUntil.isBefore(feed.freshUntil().plusSeconds(5));
            return recent
                    ? Steps.done()
                    : feeds.saveReading(database, feed.id(), null, null, freshUntil)
                            .replaceWithVoid();
        }
        BankBalance balance = new BankBalance(
                found.amount().minorUnits(), now, requireNonNullElse(found.day(), Feed.EVERY_DAY), sequence);
        return feeds.saveReading(database, feed.id(), balance, found.type(), freshUntil)
                .replaceWithVoid();
    }
}
