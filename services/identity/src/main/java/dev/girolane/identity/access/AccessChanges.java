package dev.girolane.identity.access;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.KeyExchange;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells gateways whose credentials to ask about again. It goes through Postgres, so it needs no Kafka. */
@Singleton
public final class AccessChanges {
    private static final Pattern SNAPSHOT = Pattern.compile("\\d+:\\d+:[\\d,]*");

    private final Database database;

    AccessChanges(Database database) {
        this.database = database;
    }

    public Uni<Void> announce(Transaction transaction, AccountId account) {
        return transaction
                .execute(Statement.of(
                        "INSERT INTO access_change (account_id, changed_by) VALUES (?, pg_current_xact_id()) ON CONFLICT (account_id) DO UPDATE SET changed_by = excluded.changed_by",
                        account))
                .replaceWithVoid();
    }

    /** The cursor is a Postgres snapshot. A counter or a time would miss a change that commits after a later one. */
    public Uni<KeyExchange.Changes> since(@Nullable String cursor) {
        if (cursor != null && !SNAPSHOT.matcher(cursor).matches()) {
            throw Problem.invalid("since", "must be the cursor of an earlier answer");
        }
        return database.one(
                Statement.of("""
        SELECT pg_current_snapshot()::text AS cursor, secret, ARRAY(
            SELECT account_id FROM access_change, (SELECT ?::text::pg_snapshot AS seen) given
            WHERE changed_by >= pg_snapshot_xmin(seen) AND NOT pg_visible_in_snapshot(changed_by, seen)
              AND pg_visible_in_snapshot(changed_by, pg_current_snapshot())) AS accounts
        FROM key_check""", cursor),
                row -> new KeyExchange.Changes(
                        row.text("cursor"),
                        row.texts("accounts").stream().map(AccountId::new).toList(),
                        row.text("secret")));
    }
}
