package dev.girolane.webhooks.endpoint;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Stores endpoints. */
@Singleton
public final class Endpoints {
    private static final int MOST_PER_ACCOUNT = 50;

    private final Vault vault;
    private final Clock clock;

    Endpoints(Vault vault, Clock clock) {
        this.vault = vault;
        this.clock = clock;
    }

    Uni<Endpoint> add(Transaction transaction, Caller caller, String format, Subscription subscription, String secret) {
        Statement insert = insert(caller.accountId(), caller.mode(), format, subscription, secret)
                .plus(
                        "WHERE (SELECT count(*) FROM endpoint WHERE account_id = ? AND mode = ?) < ? RETURNING *",
                        caller.accountId(),
                        caller.mode(),
                        MOST_PER_ACCOUNT);
        // Without the lock, requests at once would each count the others out.
        return transaction
                .execute(Statement.of(
                        "SELECT pg_advisory_xact_lock(hashtextextended(?, 0))", "endpoints of " + caller.accountId()))
                .chain(() -> transaction.first(insert, Endpoints::read))
                .map(added -> added.orElseThrow(() -> Problem.conflict(
                        "too_many_endpoints",
                        "An account may have " + MOST_PER_ACCOUNT + " endpoints in each mode. Delete one first.")));
    }

    /** Makes sure that the account has an endpoint of that format, so that there is a secret to sign a callback with. */
    public Uni<Integer> ensureOne(Transaction transaction, AccountId account, Mode mode, String format) {
        return transaction.execute(insert(account, mode, format, Subscription.BLANK, Secrets.generate())
                .plus(
                        "WHERE NOT EXISTS (SELECT FROM endpoint WHERE account_id = ? AND mode = ? AND format = ?) ON CONFLICT DO NOTHING",
                        account,
                        mode,
                        format));
    }

    public Uni<Endpoint> get(Sql sql, Caller caller, EndpointId id) {
        return one(sql, own("SELECT *", caller).plus("AND id = ?", id));
    }

    /** Held until the transaction ends, so that it is not deleted while deliveries are being made for it. */
    public Uni<Endpoint> hold(Transaction transaction, Caller caller, EndpointId id) {
        return one(transaction, own("SELECT *", caller).plus("AND id = ? FOR KEY SHARE", id));
    }

    public Uni<Optional<Endpoint>> find(Sql sql, EndpointId id) {
        return sql.first(Statement.of("SELECT * FROM endpoint WHERE id = ?", id), Endpoints::read);
    }

    Uni<Endpoint> delete(Sql sql, Caller caller, EndpointId id) {
        return one(sql, own("DELETE", caller).plus("AND id = ? RETURNING *", id));
    }

    Uni<Page<Endpoint>> page(Sql sql, Caller caller, Paging paging) {
        return paging.list(sql, own("SELECT *", caller), "id", Endpoints::read);
    }

    Uni<Endpoint> change(Sql sql, Caller caller, EndpointId id, EndpointChange change) {
        URI url = Subscription.BLANK.with(change).url();
        List<String> events = change.events();
        // A new URL has not failed yet.
        return update(
                sql,
                caller,
                id,
                Statement.of(
                        """
            UPDATE endpoint SET url = coalesce(?, url), failing_since = CASE WHEN url <> ? THEN NULL ELSE failing_since END,
                events = coalesce(?, events), include_merchants = coalesce(?, include_merchants), encrypted = coalesce(?, encrypted)""",
                        url,
                        url,
                        events == null ? null : events.toArray(String[]::new),
                        change.includeMerchants(),
                        change.encrypted()));
    }

    /** A change of status starts the count of failing days anew. */
    Uni<Endpoint> setStatus(Sql sql, Caller caller, EndpointId id, EndpointStatus status) {
        return update(
                sql,
                caller,
                id,
                Statement.of(
                        "UPDATE endpoint SET status = ?, failing_since = CASE WHEN status = ? THEN failing_since END",
                        status,
                        status));
    }

    Uni<Endpoint> rotate(Sql sql, Caller caller, EndpointId id, String secret, Duration overlap) {
        return update(
                sql,
                caller,
                id,
                Statement.of(
                        "UPDATE endpoint SET sealed_previous_secret = sealed_secret, previous_secret_until = ?, sealed_secret = ?",
                        clock.instant().plus(overlap),
                        Secrets.seal(vault, id, secret)));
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

    private Statement insert(AccountId account, Mode mode, String format, Subscription subscription, String secret) {
        Instant now = clock.instant();
        EndpointId id = EndpointId.next(now);
        return Statement.of(
                """
            INSERT INTO endpoint (id, account_id, mode, format, url, events, include_merchants, encrypted, sealed_secret, created_at)
            SELECT ?, ?, ?, ?, ?, ?, ?, ?, ?, ?""",
                id,
                account,
                mode,
                format,
                subscription.url(),
                subscription.events().toArray(String[]::new),
                subscription.includeMerchants(),
                subscription.encrypted(),
                Secrets.seal(vault, id, secret),
                now);
    }

    private static Uni<Endpoint> update(Sql sql, Caller caller, EndpointId id, Statement update) {
        return one(
                sql,
                update.plus(
                        "WHERE account_id = ? AND mode = ? AND id = ? RETURNING *",
                        caller.accountId(),
                        caller.mode(),
                        id));
    }

    private static Statement own(String verb, Caller caller) {
        return Statement.of(
                verb + " FROM endpoint WHERE account_id = ? AND mode = ?", caller.accountId(), caller.mode());
    }

    private static Uni<Endpoint> one(Sql sql, Statement statement) {
        return sql.first(statement, Endpoints::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("webhook endpoint")));
    }
}
