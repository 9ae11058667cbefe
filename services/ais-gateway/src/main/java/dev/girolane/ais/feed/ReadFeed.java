package dev.girolane.ais.feed;

import static java.util.Objects.requireNonNull;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.ais.entry.Merge;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.bank.connector.Connectors;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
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
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.logging.Logger;

/** Takes a feed through its consent, and then reads it as often as its bank allows. */
@Singleton
@Startup
final class ReadFeed {
    private static final Logger LOG = Logger.getLogger(ReadFeed.class);
    private static final Duration WHILE_AWAITING_CONSENT = Duration.ofSeconds(15);
    private static final Job.Next AT_ONCE = Job.Next.after(Duration.ZERO);

    /** The shortest interval for a feed that has had no new entries for a while. */
    private static final Duration QUIET_INTERVAL = Duration.ofMillis(1_100);

    private static final Duration QUIET_AFTER = Duration.ofSeconds(20);

    private final Database database;
    private final Feeds feeds;
    private final Connectors connectors;
    private final ReadEntries entries;
    private final Banks banks;
    private final Vault vault;
    private final Clock clock;
    private final JobQueue queue;
    private final Map<CollectionAccountId, Growth> lastGrowth = new ConcurrentHashMap<>();

    private record Growth(long sequence, Instant at) {}

    ReadFeed(
            Database database,
            Feeds feeds,
            Connectors connectors,
            ReadEntries entries,
            Banks banks,
            Vault vault,
            Clock clock,
            Jobs jobs) {
        this.database = database;
        this.feeds = feeds;
        this.connectors = connectors;
        this.entries = entries;
        this.banks = banks;
        this.vault = vault;
        this.clock = clock;
        // A read that outlasts this overlaps the next, which is harmless: each entry is numbered once.
        this.queue = jobs.queue("read-feed", Duration.ofSeconds(12), this::step);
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
                                .chain(() -> Objects.equals(before.request().bank(), request.bank())
                                        ? Steps.done()
                                        : readSoon(transaction, id, request)));
    }

    private Uni<Void> readSoon(Transaction transaction, CollectionAccountId id, NewFeed request) {
        return request.bank() == null ? Steps.done() : queue.schedule(transaction, id, Duration.ZERO);
    }

    private Uni<Job.Next> step(Job job) {
        return feeds.get(new CollectionAccountId(job.subject())).chain(this::step);
    }

    private Uni<Job.Next> step(Feed feed) {
        if (feed.isFedByFiles()) {
            return Steps.just(Job.Next.NEVER);
        }
        BankProfile bank = banks.require(
                feed.request().mode(), requireNonNull(feed.request().bank()));
        if (feed.sealedConsent() == null) {
            return askForConsent(bank, feed);
        }
        String consentId = vault.open(feed.sealedConsent(), feed.consentPurpose());
        // Without a consent nothing is read. A new one is asked for, which the account's holder must approve.
        return (feed.resourceId() == null
                        ? findAccount(bank, feed, consentId)
                        : read(bank, feed, consentId, feed.resourceId()))
                .onFailure(StatementConnector.ConsentEnded.class)
                .recoverWithUni(() -> feeds.dropConsent(feed).replaceWith(Job.Next.after(WHILE_AWAITING_CONSENT)));
    }

    private Uni<Job.Next> askForConsent(BankProfile bank, Feed feed) {
        return connectors
                .of(StatementConnector.class, bank)
                .askForConsent(bank, feed.request(), LocalDate.now(clock))
                .chain(consent -> feeds.saveConsent(feed, vault.seal(consent.id(), feed.consentPurpose()), consent))
                .replaceWith(AT_ONCE);
    }

    private Uni<Job.Next> findAccount(BankProfile bank, Feed feed, String consentId) {
        return connectors
                .of(StatementConnector.class, bank)
                .findAccount(bank, feed.request(), consentId)
                .chain(found -> found.map(resourceId ->
                                feeds.saveAccount(feed, resourceId).replaceWith(AT_ONCE))
                        .orElseGet(() -> Steps.just(Job.Next.after(WHILE_AWAITING_CONSENT))));
    }

    private Uni<Job.Next> read(BankProfile bank, Feed feed, String consentId, String resourceId) {
        return entries.read(
                        feed,
                        new StatementConnector.Access(
                                bank, consentId, resourceId, feed.request().iban()))
                .replaceWith(Job.Next.after(interval(bank, feed)))
                // A bank counts the reads that it refuses too, so they are not repeated any sooner.
                .onFailure(BankRefusal.class)
                .recoverWithItem(refusal -> {
                    LOG.warnf("%s was not read: %s", feed.id(), refusal.getMessage());
                    return Job.Next.after(bank.readInterval().plusSeconds(2));
                });
    }

    private Duration interval(BankProfile bank, Feed feed) {
        Instant now = clock.instant();
        Growth latest = lastGrowth.merge(
                feed.id(),
                new Growth(feed.lastSequence(), now),
                (known, current) -> known.sequence() == current.sequence() ? known : current);
        return latest.at().plus(QUIET_AFTER).isAfter(now)
                ? bank.readInterval()
                : Collections.max(List.of(bank.readInterval(), QUIET_INTERVAL));
    }
}
