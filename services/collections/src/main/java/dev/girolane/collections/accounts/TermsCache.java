package dev.girolane.collections.accounts;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Inbox;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.TermsVersions;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.web.peer.IdentityClient;
import dev.girolane.web.problem.Problem;
import io.quarkus.arc.All;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jspecify.annotations.Nullable;

/** Keeps the copies current: by event, and by age in case Kafka is away. A fee is never guessed, so with no copy a caller waits. */
@Singleton
@Startup
public final class TermsCache {
    private static final Duration TRUSTED_FOR = Duration.ofSeconds(30);

    private static final String CONFIRM = """
            UPDATE account_terms SET fetched_at = ? WHERE account_id = ANY (ARRAY(
                SELECT account_id FROM account_terms WHERE account_id = ANY (?) FOR UPDATE SKIP LOCKED))""";

    private final Database database;
    private final IdentityClient identity;
    private final TermsVersionsClient currentVersions;
    private final List<TermsListener> listeners;
    private final Inbox inbox;
    private final Clock clock;
    private final JobQueue refreshing;

    private record Copy(AccountId account, CachedTerms cachedTerms, long version, boolean current) {}

    /** The little that is read of an event on the accounts topic. */
    record Announcement(@Nullable Long version) {}

    TermsCache(
            Database database,
            @RestClient IdentityClient identity,
            @RestClient TermsVersionsClient currentVersions,
            @All List<TermsListener> listeners,
            Inbox inbox,
            Jobs jobs,
            Clock clock) {
        this.database = database;
        this.identity = identity;
        this.currentVersions = currentVersions;
        this.listeners = listeners;
        this.inbox = inbox;
        this.clock = clock;
        this.refreshing = jobs.queue(
                "refresh-tariff",
                Duration.ofSeconds(20),
                job -> fetch(new AccountId(job.subject())).replaceWith(Job.Next.NEVER));
    }

    /** Not for use inside a transaction, because it may call {@code identity}. */
    public Uni<Map<AccountId, CachedTerms>> of(Set<AccountId> accounts) {
        Map<AccountId, CachedTerms> found = new HashMap<>();
        return copies(accounts)
                .invoke(copies -> copies.forEach(copy -> found.put(copy.account(), copy.cachedTerms())))
                .chain(this::stillTrue)
                .chain(confirmed -> {
                    Set<AccountId> toFetch = new HashSet<>(accounts);
                    toFetch.removeAll(confirmed);
                    return Steps.each(
                            toFetch,
                            account -> fetch(account)
                                    .invoke(terms -> found.put(account, CachedTerms.of(terms)))
                                    .onFailure(failure -> found.containsKey(account))
                                    .recoverWithNull());
                })
                .replaceWith(found);
    }

    /** Gives the terms as {@code identity} has them now, or the local copy if it cannot be reached. */
    public Uni<CachedTerms> latest(AccountId account) {
        return fetch(account)
                .map(CachedTerms::of)
                .onFailure()
                .recoverWithUni(() -> copies(Set.of(account))
                        .map(copies -> copies.stream()
                                .findFirst()
                                .orElseThrow(Problem::unavailable)
                                .cachedTerms()));
    }

    /** Fails when {@code identity} does not answer. */
    public Uni<AccountTerms> fetch(AccountId account) {
        return identity.terms(account)
                .call(terms -> isFreshlyStored(account, terms)
                        .chain(stored -> stored
                                ? Steps.done()
                                : database.transaction(transaction -> store(transaction, account, terms))));
    }

    /** Each step of a refund or payout fetches the terms. Writing the same ones again would cost each a commit, under one row's lock. */
    private Uni<Boolean> isFreshlyStored(AccountId account, AccountTerms terms) {
        return database.execute(Statement.of(
                        "SELECT FROM account_terms WHERE account_id = ? AND version = ? AND terms::text = ? AND fetched_at > ?",
                        account,
                        terms.account().version(),
                        Json.write(CachedTerms.of(terms)),
                        clock.instant().minus(TRUSTED_FOR.dividedBy(2))))
                .map(rows -> rows > 0);
    }

    @Incoming("accounts")
    Uni<Void> onAccounts(ConsumerRecords<String, String> records) {
        return inbox.consume(
                "accounts",
                records,
                Announcement.class,
                (transaction, events) -> Steps.each(
                        events.stream()
                                .filter(event -> event.subject().startsWith("acct_"))
                                .sorted(Comparator.comparing(CloudEvent::subject))
                                .toList(),
                        event -> transaction
                                .execute(Statement.of(
                                        """
                        INSERT INTO account_terms (account_id, latest_version) VALUES (?, ?) ON CONFLICT (account_id)
                        DO UPDATE SET latest_version = greatest(account_terms.latest_version, excluded.latest_version)""",
                                        event.subject(),
                                        requireNonNullElse(event.data().version(), 0L)))
                                .chain(() -> refreshing.schedule(
                                        transaction, new AccountId(event.subject()), Duration.ZERO))));
    }

    /** The current copies, and the aged ones that {@code identity} confirms. One question serves any number of them. */
    private Uni<Set<AccountId>> stillTrue(List<Copy> copies) {
        Set<AccountId> current =
                copies.stream().filter(Copy::current).map(Copy::account).collect(Collectors.toCollection(HashSet::new));
        Set<TermsVersions.Entry> aged = copies.stream()
                .filter(copy -> !copy.current())
                .map(copy -> new TermsVersions.Entry(copy.account(), copy.version()))
                .collect(Collectors.toSet());
        Instant askedAt = clock.instant();
        return aged.isEmpty()
                ? Steps.just(current)
                : currentVersions
                        .versions(new TermsVersions.Question(
                                aged.stream().map(TermsVersions.Entry::id).toList()))
                        .onFailure()
                        .recoverWithItem(new TermsVersions(List.of()))
                        .map(present -> present.accounts().stream()
                                .filter(aged::contains)
                                .map(TermsVersions.Entry::id)
                                .toList())
                        .invoke(current::addAll)
                        .call(unchanged -> database.execute(
                                Statement.of(CONFIRM, askedAt, Statement.column(unchanged, AccountId::value))))
                        .replaceWith(current);
    }

    private Uni<List<Copy>> copies(Set<AccountId> accounts) {
        return accounts.isEmpty()
                ? Steps.just(List.of())
                : database.list(
                        Statement.of(
                                """
                SELECT account_id, terms::text, CASE WHEN terms -> 'funds_destination' IS NULL THEN 0 ELSE version END AS version,
                                       version >= latest_version AND fetched_at > ? AND terms -> 'funds_destination' IS NOT NULL AS current
                FROM account_terms WHERE account_id = ANY (?) AND terms IS NOT NULL""",
                                clock.instant().minus(TRUSTED_FOR),
                                Statement.column(accounts, Function.identity())),
                        row -> new Copy(
                                new AccountId(row.text("account_id")),
                                row.json("terms", CachedTerms.class),
                                row.number("version"),
                                row.flag("current")));
    }

    private Uni<Void> store(Transaction transaction, AccountId account, AccountTerms terms) {
        return transaction
                .execute(Statement.of(
                        "SELECT FROM account_terms WHERE account_id = ? AND terms IS NOT NULL AND version < ?",
                        account,
                        terms.account().version()))
                .chain(older -> store(transaction, account, terms, older > 0));
    }

    private Uni<Void> store(Transaction transaction, AccountId account, AccountTerms terms, boolean newVersion) {
        CachedTerms cachedTerms = CachedTerms.of(terms);
        return transaction
                .execute(Statement.of(
                        """
                INSERT INTO account_terms (account_id, terms, version, fetched_at) VALUES (?, ?::text::json, ?, ?) ON CONFLICT (account_id)
                DO UPDATE SET terms = excluded.terms, version = excluded.version, fetched_at = excluded.fetched_at
                WHERE account_terms.version <= excluded.version""", account, Json.write(cachedTerms), terms.account().version(), clock.instant()))
                .chain(stored -> Steps.each(
                        stored == 0 ? List.<TermsListener>of() : listeners,
                        listener -> listener.changed(transaction, account, cachedTerms, newVersion)));
    }
}
