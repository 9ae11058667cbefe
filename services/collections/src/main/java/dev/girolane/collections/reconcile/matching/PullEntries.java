package dev.girolane.collections.reconcile.matching;

import dev.girolane.collections.bank.account.BankCheck;
import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.StatementReader;
import dev.girolane.collections.bank.client.AisClient;
import dev.girolane.collections.bank.client.FeedChangesClient;
import dev.girolane.database.ChangeWatch;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Workers;
import dev.girolane.messaging.Inbox;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.feed.CollectionAccountStatus;
import dev.girolane.model.feed.EntryPage;
import dev.girolane.model.feed.FeedView;
import dev.girolane.model.id.CollectionAccountId;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Asks `ais-gateway` for the new entries of each account whose feed has changed. Kafka only makes that sooner: a timer asks anyway. */
@Singleton
@Startup
public final class PullEntries implements StatementReader {
    private static final Job.Next AT_ONCE = Job.Next.after(Duration.ZERO);
    private static final Duration SOON = Duration.ofSeconds(3);

    /** In case a change was missed, as one can be whose transaction was slow to commit. */
    private static final Job.Next WHEN_IT_CHANGES = Job.Next.after(Duration.ofMinutes(30));

    private static final int PAGE = 1_000;

    private final CollectionAccounts accounts;
    private final PostEntries poster;
    private final BankCheck check;
    private final AisClient ais;
    private final Inbox inbox;
    private final JobQueue queue;

    PullEntries(
            CollectionAccounts accounts,
            PostEntries poster,
            BankCheck check,
            @RestClient AisClient ais,
            @RestClient FeedChangesClient feeds,
            Database database,
            Inbox inbox,
            Jobs jobs,
            Workers workers) {
        this.accounts = accounts;
        this.poster = poster;
        this.check = check;
        this.ais = ais;
        this.inbox = inbox;
        this.queue = jobs.queue("pull-entries", Duration.ofSeconds(20), this::run);
        ChangeWatch watch = new ChangeWatch(
                feeds::changes,
                ids -> database.transaction(transaction -> queue.schedule(
                        transaction, ids.stream().map(CollectionAccountId::new).toList(), Duration.ZERO)));
        workers.add("the watch on the feeds", SOON, () -> watch.look().replaceWith(false));
    }

    @Override
    public Uni<Void> readSoon(Transaction transaction, CollectionAccountId account) {
        return queue.schedule(transaction, account, Duration.ZERO);
    }

    @Incoming("feeds")
    Uni<Void> onFeeds(ConsumerRecords<String, String> records) {
        return inbox.consume(
                "feeds",
                records,
                FeedView.class,
                (transaction, events) -> Steps.each(
                        events.stream()
                                .map(event -> event.data().id())
                                .distinct()
                                .sorted(Comparator.comparing(CollectionAccountId::value))
                                .toList(),
                        id -> readSoon(transaction, id)));
    }

    @Override
    public Uni<Void> openNow(CollectionAccountId id) {
        return accounts.find(id)
                .chain(found -> Steps.ifPresent(found.filter(PullEntries::hasFeed), this::openFeed))
                .onFailure()
                .recoverWithNull()
                .replaceWithVoid();
    }

    /** Posts a page or two at once, so that whoever has just made a correction sees its result. A job does the rest. */
    @Override
    public Uni<Void> readNow(CollectionAccountId id) {
        return Steps.each(
                        List.of(1, 2),
                        page -> accounts.get(id).call(account -> hasFeed(account) ? pull(account, PAGE) : Steps.done()))
                .onFailure()
                .recoverWithNull();
    }

    private Uni<Job.Next> run(Job job) {
        int limit = Math.max(1, PAGE >> (3 * job.cutShort()));
        return accounts.find(new CollectionAccountId(job.subject()))
                .chain(found -> found.filter(PullEntries::hasFeed)
                        .map(account -> (account.reading() ? Steps.done() : openFeed(account))
                                .chain(() -> pull(account, limit)))
                        .orElseGet(() -> Steps.just(Job.Next.NEVER)));
    }

    /** One that was verified and is now rejected keeps its feed, so that what was paid into it can be wound up. Its bank is not asked. */
    private static boolean hasFeed(CollectionAccount account) {
        return account.isVerified() || (account.status() == CollectionAccountStatus.REJECTED && account.reading());
    }

    private Uni<Void> openFeed(CollectionAccount account) {
        return ais.open(account.id(), account.feedTerms()).chain(accounts::noteFeed);
    }

    /** A feed that has not heard of the account's latest change is told first. */
    private Uni<EntryPage> entriesAfter(CollectionAccount account, long cursor, int limit) {
        return ais.entries(account.id(), cursor, limit)
                .chain(page -> page.feed().revision() >= account.revision()
                        ? Steps.just(page)
                        : openFeed(account).chain(() -> ais.entries(account.id(), cursor, limit)));
    }

    private Uni<Job.Next> pull(CollectionAccount account, int limit) {
        return accounts.postedThrough(account.id())
                .chain(cursor -> entriesAfter(account, cursor, limit))
                .call(page -> page.entries().isEmpty() ? Steps.done() : poster.post(account, page.entries()))
                .call(page ->
                        page.feed().isWorking() && Objects.equals(page.feed().approvalUrl(), account.approvalUrl())
                                ? Steps.done()
                                : accounts.noteFeed(page.feed()))
                .chain(page -> accounts.postedThrough(account.id())
                        .chain(cursor -> cursor < page.feed().lastSequence()
                                ? Steps.just(AT_ONCE)
                                : check.caughtUp(page.feed())
                                        .map(compared -> compared ? WHEN_IT_CHANGES : Job.Next.after(SOON))));
    }
}
