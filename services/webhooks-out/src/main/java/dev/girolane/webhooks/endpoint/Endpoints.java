package dev.girolane.webhooks.endpoint;

import static dev.girolane.database.PanacheTransactions.PANACHE;
import static dev.girolane.database.PanacheTransactions.inSession;

import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import dev.girolane.webhooks.reseller.FormerResellers;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;

/** Stores endpoints. */
@Singleton
public final class Endpoints {
    private static final int MOST_PER_ACCOUNT = 50;
    private static final String OWN = "accountId = ?1 and mode = ?2";

    private final Vault vault;
    private final Clock clock;

    Endpoints(Vault vault, Clock clock) {
        this.vault = vault;
        this.clock = clock;
    }

    Uni<Endpoint> add(Transaction transaction, Caller caller, String format, Subscription subscription, String secret) {
        Instant now = clock.instant();
        EndpointId id = EndpointId.next(now);
        StoredEndpoint added =
                new StoredEndpoint(id, caller, format, subscription, Secrets.seal(vault, id, secret), now);
        // Without the lock, requests at once would each count the others out.
        return transaction
                .execute(Statement.of(
                        "SELECT pg_advisory_xact_lock(hashtextextended(?, 0))", "endpoints of " + caller.accountId()))
                .chain(() -> FormerResellers.refuse(transaction, caller))
                .chain(() -> StoredEndpoint.count(OWN, caller.accountId().value(), caller.mode()))
                .invoke(count -> {
                    if (count >= MOST_PER_ACCOUNT) {
                        throw Problem.conflict(
                                "too_many_endpoints",
                                "An account may have " + MOST_PER_ACCOUNT
                                        + " endpoints in each mode. Delete one first.");
                    }
                })
                .chain(added::persist)
                .replaceWith(added.endpoint());
    }

    /** Makes sure that the account has an endpoint of that format, so that there is a secret to sign a callback with. */
    public Uni<Integer> ensureOne(Transaction transaction, AccountId account, Mode mode, String format) {
        Instant now = clock.instant();
        EndpointId id = EndpointId.next(now);
        return transaction.execute(Statement.of(
                """
                INSERT INTO endpoint (id, account_id, mode, format, events, sealed_secret, created_at) SELECT ?, ?, ?, ?, '{}', ?, ?
                WHERE NOT EXISTS (SELECT FROM endpoint WHERE account_id = ? AND mode = ? AND format = ?) ON CONFLICT DO NOTHING""",
                id,
                account,
                mode,
                format,
                Secrets.seal(vault, id, Secrets.generate()),
                now,
                account,
                mode,
                format));
    }

    /** Held until the transaction ends, so that it is not deleted while deliveries are being made for it. */
    public Uni<Endpoint> hold(Transaction transaction, Caller caller, EndpointId id) {
        return transaction
                .first(
                        Statement.of(
                                "SELECT * FROM endpoint WHERE account_id = ? AND mode = ? AND id = ? FOR KEY SHARE",
                                caller.accountId(),
                                caller.mode(),
                                id),
                        Endpoints::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("webhook endpoint")));
    }

    public Uni<Optional<Endpoint>> find(EndpointId id) {
        return inSession(() -> StoredEndpoint.<StoredEndpoint>findById(id.value()))
                .map(found -> Optional.ofNullable(found).map(StoredEndpoint::endpoint));
    }

    Uni<Endpoint> get(Caller caller, EndpointId id) {
        return inSession(() -> own(caller, id, LockModeType.NONE)).map(StoredEndpoint::endpoint);
    }

    Uni<Page<Endpoint>> page(Caller caller, Paging paging) {
        return inSession(() -> StoredEndpoint.<StoredEndpoint>find(
                                OWN + " and id < ?3 order by id desc",
                                caller.accountId().value(),
                                caller.mode(),
                                paging.upperBound())
                        .range(0, paging.size())
                        .list())
                .map(found -> paging.page(found).map(StoredEndpoint::endpoint));
    }

    Uni<Endpoint> delete(Caller caller, EndpointId id) {
        return PANACHE.transaction(transaction ->
                        own(caller, id, LockModeType.PESSIMISTIC_WRITE).call(stored -> stored.delete()))
                .map(StoredEndpoint::endpoint);
    }

    Uni<Endpoint> change(Transaction transaction, Caller caller, EndpointId id, Consumer<StoredEndpoint> change) {
        return FormerResellers.refuse(transaction, caller)
                .chain(() -> own(caller, id, LockModeType.PESSIMISTIC_WRITE))
                .invoke(change)
                .map(StoredEndpoint::endpoint);
    }

    Uni<Endpoint> rotate(Transaction transaction, Caller caller, EndpointId id, String secret, Duration overlap) {
        return change(
                transaction,
                caller,
                id,
                stored -> stored.rotate(
                        caller, Secrets.seal(vault, id, secret), clock.instant().plus(overlap)));
    }

    public static Endpoint read(Row row) {
        return new Endpoint(
                new EndpointId(row.text("id")),
                new AccountId(row.text("account_id")),
                row.mode(),
                row.text("format"),
                new Subscription(
                        row.optional("url", URI::create),
                        row.texts("events"),
                        row.flag("include_merchants"),
                        row.flag("encrypted")),
                row.constant("status", EndpointStatus.class),
                new Secrets(
                        row.text("sealed_secret"),
                        row.optionalText("sealed_previous_secret"),
                        row.optionalInstant("previous_secret_until")),
                row.optionalInstant("failing_since"),
                row.instant("created_at"));
    }

    private static Uni<StoredEndpoint> own(Caller caller, EndpointId id, LockModeType lock) {
        return StoredEndpoint.<StoredEndpoint>find(
                        OWN + " and id = ?3", caller.accountId().value(), caller.mode(), id.value())
                .withLock(lock)
                .firstResult()
                .onItem()
                .ifNull()
                .failWith(() -> Problem.notFound("webhook endpoint"));
    }
}
