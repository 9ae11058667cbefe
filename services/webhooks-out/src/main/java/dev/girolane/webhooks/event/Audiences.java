package dev.girolane.webhooks.event;

import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.AccountId;
import dev.girolane.webhooks.endpoint.Endpoint;
import dev.girolane.webhooks.endpoint.Endpoints;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Who hears of an account's events: the account, and its parent, which is a merchant's reseller or the platform's operator. */
@Singleton
public final class Audiences {
    private static final String LOCK = "(hashtextextended('audiences of webhooks', 0))";

    private record Listener(AccountId heard, Endpoint endpoint) {}

    /**
     * Makes a transaction that learns of accounts run apart from those that log events. Otherwise each could miss the other's
     * rows, and a reseller would miss an event.
     */
    public Uni<Integer> lock(Transaction transaction, boolean learning) {
        return transaction.execute(Statement.of(
                (learning ? "SELECT pg_advisory_xact_lock" : "SELECT pg_advisory_xact_lock_shared") + LOCK));
    }

    /** Answers whether this is the first that is known of the account. */
    public Uni<Boolean> learn(Transaction transaction, AccountId account, @Nullable AccountId parent, long version) {
        return transaction
                .first(Statement.of("""
            INSERT INTO account (id, parent_id, version) VALUES (?, ?, ?)
            ON CONFLICT (id) DO UPDATE SET parent_id = excluded.parent_id, version = excluded.version WHERE account.version < excluded.version
            RETURNING xmax = 0 AS inserted""", account, parent, version), row -> row.flag("inserted"))
                .map(inserted -> inserted.orElse(false));
    }

    /** The endpoints that listen to each account. They are held, so that none is deleted while deliveries are being made for it. */
    public Uni<Map<AccountId, List<Endpoint>>> of(Transaction transaction, Set<AccountId> accounts) {
        String[] ids = Statement.column(accounts, Function.identity());
        return transaction
                .list(
                        Statement.of("""
            SELECT heard, endpoint.* FROM (
                SELECT id, id FROM unnest(?::text[]) id UNION ALL SELECT id, parent_id FROM account WHERE id = ANY (?)) audience (heard, listener)
            JOIN endpoint ON account_id = listener AND (heard = listener OR include_merchants OR heard = ?)
            FOR KEY SHARE OF endpoint""", ids, ids, Event.PLATFORM),
                        row -> new Listener(new AccountId(row.text("heard")), Endpoints.read(row)))
                .map(listeners -> listeners.stream()
                        .collect(Collectors.groupingBy(
                                Listener::heard, Collectors.mapping(Listener::endpoint, Collectors.toList()))));
    }
}
