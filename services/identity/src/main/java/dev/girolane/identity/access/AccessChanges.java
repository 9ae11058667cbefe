package dev.girolane.identity.access;

import dev.girolane.database.Statement;
import dev.girolane.database.Writes;
import dev.girolane.events.id.AccountId;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Tells gateways whose credentials to ask about again. It goes through Postgres, so it needs no Kafka. */
@Singleton
public final class AccessChanges {
    AccessChanges() {}

    public Uni<Void> announce(Writes transaction, AccountId account) {
        return transaction
                .execute(Statement.of(
                        "INSERT INTO access_change (account_id, changed_by) VALUES (?, pg_current_xact_id()) ON CONFLICT (account_id) DO UPDATE SET changed_by = excluded.changed_by",
                        account))
                .replaceWithVoid();
    }
}
