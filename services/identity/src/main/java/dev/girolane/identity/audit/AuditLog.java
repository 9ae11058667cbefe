package dev.girolane.identity.audit;

import dev.girolane.database.Statement;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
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

    public Uni<Void> append(AuditedTransaction audited, AuditAction auditAction) {
        Instant now = clock.instant();
        AuditEntry entry = new AuditEntry(
                Ids.next("aud", now),
                auditAction.account(),
                auditAction.mode(),
                auditAction.action(),
                auditAction.objectId(),
                audited.author(),
                auditAction.changes(),
                now);
        return audited.transaction()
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
