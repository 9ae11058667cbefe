package dev.girolane.identity.audit;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** One thing that was done. */
public record AuditEntry(
        String id,
        AccountId accountId,
        Mode mode,
        @Schema(examples = "api_key.revoked") String action,
        String objectId,
        Author author,
        List<FieldChange> changes,
        Instant createdAt) {

    /** A value that is not a string is given as JSON. */
    public record FieldChange(
            String field, @Nullable String from, @Nullable String to) {}
}
