package dev.girolane.identity.audit;

import dev.girolane.database.Statement;
import dev.girolane.events.id.Ids;
import dev.girolane.events.json.Json;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;

/** Appends to the log. The database refuses anything else. */
@Singleton
public final class AuditLog {
    private final Clock clock;

    AuditLog(Clock clock) {
        this.clock = clock;
    }

    public Uni<Void> append(Act act, Deed deed) {
        Instant now = clock.instant();
        AuditEntry entry = new AuditEntry(
                Ids.next("aud", now),
                deed.account(),
                deed.mode(),
                deed.action(),
                deed.objectId(),
                act.author(),
                deed.changes(),
                now);
        return act.transaction()
                .execute(Statement.of(
                        "INSERT INTO audit_entry (id, account_id, mode, action, object_id, entry) VALUES (?, ?, ?, ?, ?, ?)",
                        entry.id(),
                        entry.accountId(),
                        entry.mode(),
                        entry.action(),
                        entry.objectId(),
                        Json.write(entry)))
                .replaceWithVoid();
    }
}
