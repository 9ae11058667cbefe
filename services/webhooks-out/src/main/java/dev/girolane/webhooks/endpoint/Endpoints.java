package dev.girolane.webhooks.endpoint;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.events.id.AccountId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Stores endpoints. */
@Singleton
public final class Endpoints {
    private static final int MOST_PER_ACCOUNT = 50;

    Uni<Void> add(Transaction transaction, Endpoint endpoint) {
        return transaction
                .execute(Statement.of(
                        """
                INSERT INTO endpoint (id, account_id, mode, url, events, format, sealed_secret, created_at)
                SELECT ?, ?, ?, ?, ?, ?, ?, ? WHERE (SELECT count(*) FROM endpoint WHERE account_id = ? AND mode = ?) < ?""",
                        endpoint.id(),
                        endpoint.account(),
                        endpoint.mode(),
                        endpoint.url(),
                        endpoint.events().toArray(String[]::new),
                        endpoint.format(),
                        endpoint.sealedSecret(),
                        endpoint.createdAt(),
                        endpoint.account(),
                        endpoint.mode(),
                        MOST_PER_ACCOUNT))
                .invoke(added -> {
                    if (added == 0) {
                        throw Problem.conflict(
                                "too_many_endpoints",
                                "An account may have " + MOST_PER_ACCOUNT
                                        + " endpoints in each mode. Delete one first.");
                    }
                })
                .replaceWithVoid();
    }

    Uni<Endpoint> get(Sql sql, Caller caller, EndpointId id) {
        return sql.first(own("SELECT *", caller).plus("AND id = ?", id), Endpoints::read)
                .map(Endpoints::found);
    }

    Uni<Endpoint> delete(Sql sql, Caller caller, EndpointId id) {
        return sql.first(own("DELETE", caller).plus("AND id = ? RETURNING *", id), Endpoints::read)
                .map(Endpoints::found);
    }

    Uni<Page<Endpoint>> page(Sql sql, Caller caller, Paging paging) {
        return paging.list(sql, own("SELECT *", caller), "id", Endpoints::read);
    }

    /** Held until the transaction ends, so that none is deleted while deliveries are being made for it. */
    public Uni<Map<AccountId, List<Endpoint>>> ofAccounts(Transaction transaction, Set<AccountId> accounts) {
        return transaction
                .list(
                        Statement.of("SELECT * FROM endpoint WHERE account_id = ANY (?) FOR KEY SHARE", (Object)
                                Statement.column(accounts, Function.identity())),
                        Endpoints::read)
                .map(endpoints -> endpoints.stream().collect(Collectors.groupingBy(Endpoint::account)));
    }

    public static Endpoint read(Row row) {
        return new Endpoint(
                new EndpointId(row.text("id")),
                new AccountId(row.text("account_id")),
                row.mode(),
                URI.create(row.text("url")),
                row.texts("events"),
                row.text("format"),
                row.text("sealed_secret"),
                row.instant("created_at"));
    }

    private static Statement own(String verb, Caller caller) {
        return Statement.of(
                verb + " FROM endpoint WHERE account_id = ? AND mode = ?", caller.accountId(), caller.mode());
    }

    private static Endpoint found(Optional<Endpoint> endpoint) {
        return endpoint.orElseThrow(() -> Problem.notFound("webhook endpoint"));
    }
}
