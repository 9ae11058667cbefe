package dev.girolane.ais.feed;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.ais.entry.Merge;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Psu;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.model.feed.BankReading;
import dev.girolane.model.feed.FeedView;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Takes a feed through its consent, and then reads it as often as its bank allows. */
@Singleton
@Startup
final class ReadFeed {
    private static final Logger LOG = Logger.getLogger(ReadFeed.class);
    /** Long enough for {@code collections} to see that reading has stopped, and tell the operator. */
    private static final Duration AFTER_CONSENT_ENDS = Duration.ofSeconds(15);

    /** A waiting feed is looked at this often, so that a change of its bank's settings takes effect. */
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);

    private static final Duration LONGEST_READ = Duration.ofHours(1);

    private final Database database;
    private final Feeds feeds;
    private final FeedConsents consents;
    private final ReadEntries entries;
    private final Banks banks;
    private final Vault vault;
    private final Clock clock;
    private final JobQueue queue;
    private final WakeFeeds waker;
    private final FeedPace pace = new FeedPace();

    ReadFeed(
            Database database,
            Feeds feeds,
            FeedConsents consents,
            ReadEntries entries,
            Banks banks,
            Vault vault,
            Clock clock,
            WakeFeeds waker) {
        this.database = database;
        this.feeds = feeds;
        this.consents = consents;
        this.entries = entries;
        this.banks = banks;
        this.vault = vault;
        this.clock = clock;

        this.waker = waker;
        this.queue = waker.queue();
        queue.runWith(this::step);
    }

    Uni<Feed> open(CollectionAccountId id, NewFeed request) {
        if (request.bank() != null && banks.find(request.mode(), request.bank()).isEmpty()) {
            throw Problem.invalid("bank", "is not a connected bank");
        }
        return database.transaction(transaction -> feeds.addUnlessKnown(transaction, id, request)
                        .chain(added ->
                                added == 0 ? revise(transaction, id, request) : readSoon(transaction, id, request)))
                .chain(() -> feeds.get(id));
    }

    /** Entries before the first day are part of the opening balance, and leave the feed. */
    private Uni<Void> revise(Transaction transaction, CollectionAccountId id, NewFeed request) {
        return feeds.lock(transaction, id)
                .chain(before -> before.request().revision() >= request.revision()
                        ? Steps.done()
                        : feeds.revise(transaction, before, request)
                                .chain(() -> Merge.remove(
                                        transaction,
                                        id,
                                        Statement.of(
                                                "SELECT id FROM listing WHERE feed_id = ? AND day < ?",
                                                id,
                                                request.firstDay())))
                                .chain(() -> feeds.lock(transaction, id))
                                .chain(revised -> feeds.advance(transaction, revised)
                                        .call(last -> feeds.chooseBalance(transaction, revised, last)))
                                .chain(() -> before.resourceId() == null
                                        ? feeds.changeLog(transaction, id, log -> log.askedFor(null, clock.instant()))
                                        : Steps.done())
                                .chain(() -> readSoon(transaction, id, request)));
    }

    FeedView view(Feed feed) {
        return feed.view(bankOf(feed).map(BankProfile::readInterval).orElse(null), clock.instant());
    }

    /**
     * Has the account read at once, or its consent asked for again.
     *
     * @param presentAt the address of the person who asks, if it is one. A bank does not count a read with its holder present.
     */
    Uni<Feed> readNow(CollectionAccountId id, @Nullable String presentAt) {
        return feeds.get(id)
                .invoke(feed -> {
                    BankReading reading = view(feed).bank();
                    if (presentAt == null
                            && reading != null
                            && reading.readsLeft() != null
                            && !feed.log()
                                    .canSpareOne(bankOf(feed).orElseThrow().readInterval(), clock.instant())) {
                        throw Problem.conflict(
                                "no_reads_left",
                                "The bank allows no more reads than those that keep the account recent. The next is at "
                                        + reading.nextReadAt() + ", unless a person asks in the portal.");
                    }
                })
                .call(feed -> feeds.changeLog(
                        id, log -> log.askedFor(feed.resourceId() == null ? null : presentAt, clock.instant())))
                .call(() -> wake(id))
                .chain(() -> feeds.get(id));
    }

    Uni<Void> wake(CollectionAccountId id) {
        return database.transaction(transaction -> queue.schedule(transaction, id, Duration.ZERO));
    }

    private Uni<Void> readSoon(Transaction transaction, CollectionAccountId id, NewFeed request) {
        return request.bank() == null ? Steps.done() : queue.schedule(transaction, id, Duration.ZERO);
    }

    private Uni<Job.Next> step(Job job) {
        return feeds.get(new CollectionAccountId(job.subject())).chain(feed -> {
            if (feed.isFedByFiles()) {
                return Steps.just(Job.Next.NEVER);
            }
            Uni<Duration> wait = bankOf(feed).map(bank -> step(bank, feed)).orElseGet(() -> Steps.just(LONGEST_WAIT));
            return queue.keepingLease(job, LONGEST_READ, wait).map(Job.Next::after);
        });
    }

    /** Returns the wait until the next step. */
    private Uni<Duration> step(BankProfile bank, Feed feed) {
        Instant now = clock.instant();
        if (feed.resourceId() == null) {
            Instant due = requireNonNullElse(feed.log().nextTry(), now);
            return due.isAfter(now) && feed.sealedPendingConsent() == null
                    ? Steps.just(until(due))
                    : Uni.createFrom()
                            .deferred(() -> consents.follow(bank, feed))
                            .map(wait -> wait.orElse(LONGEST_WAIT))
                            .onFailure(BankRefusal::isOfBank)
                            .recoverWithUni(
                                    failure -> note(feed, failure, log -> log.tryFailed(failure, clock.instant())));
        }
        // Trouble with a new consent must not stop the reading under the old one.
        return Uni.createFrom()
                .deferred(() -> consents.follow(bank, feed))
                .onFailure(BankRefusal::isOfBank)
                .recoverWithItem(Optional.empty())
                .chain(renewal -> renewal.filter(Duration::isZero).isPresent()
                        ? Steps.just(Duration.ZERO)
                        : readIfDue(bank, feed).map(wait -> Collections.min(List.of(wait, renewal.orElse(wait)))));
    }

    private Uni<Duration> readIfDue(BankProfile bank, Feed feed) {
        Instant now = clock.instant();
        ReadLog log = feed.log();
        boolean counted = ReadLog.isCounted(bank.readInterval());
        Instant due = counted ? log.dueAt(bank.readInterval(), now) : now;
        if (due.isAfter(now)) {
            return Steps.just(until(due));
        }
        StatementConnector.Access access = new StatementConnector.Access(
                bank,
                vault.open(requireNonNull(feed.sealedConsent()), feed.consentPurpose()),
                requireNonNull(feed.resourceId()),
                feed.request(),
                Psu.ofFeed(feed.request()).at(log.presentAt()));
        boolean noted = counted || log.lastError() != null || log.presentAt() != null;
        boolean told = waker.hearsFrom(bank);
        Duration longestRest =
                told ? Collections.max(List.of(FeedPace.TOLD_INTERVAL, bank.readInterval())) : bank.readInterval();
        return (counted || log.presentAt() != null
                        ? feeds.changeLog(feed.id(), known -> known.beginning(now))
                        : Steps.done())
                .chain(() -> entries.read(feed, access, longestRest))
                .call(() -> noted
                        ? feeds.changeLog(
                                feed.id(), known -> known.succeeded(counted ? now.plus(bank.readInterval()) : null))
                        : Steps.done())
                .map(last -> counted
                        ? Duration.ZERO
                        : last.map(sequence -> pace.after(feed, sequence, bank.readInterval(), told, clock.instant()))
                                .orElse(bank.readInterval()))
                .onFailure(StatementConnector.ConsentEnded.class)
                .recoverWithUni(ended -> feeds.dropConsent(feed)
                        .chain(() -> note(feed, ended, known -> known.tryFailed(ended, clock.instant())))
                        .replaceWith(AFTER_CONSENT_ENDS))
                .onFailure(failure -> counted || BankRefusal.isOfBank(failure))
                .recoverWithUni(failure -> note(
                        feed, failure, known -> known.readFailed(failure, now, bank.readInterval(), clock.instant())));
    }

    private Uni<Duration> note(Feed feed, Throwable failure, UnaryOperator<ReadLog> rule) {
        if (feed.log().lastError() == null) {
            LOG.warnf(
                    "%s was not read: %s",
                    feed.id(),
                    BankRefusal.isOfBank(failure)
                            ? failure.getMessage()
                            : failure.getClass().getSimpleName());
        }
        return feeds.changeLog(feed.id(), rule).map(log -> until(requireNonNull(log.nextTry())));
    }

    private Duration until(Instant due) {
        return Collections.min(List.of(Duration.between(clock.instant(), due), LONGEST_WAIT));
    }

    private Optional<BankProfile> bankOf(Feed feed) {
        return Optional.ofNullable(feed.request().bank())
                .flatMap(bic -> banks.find(feed.request().mode(), bic));
    }
}
