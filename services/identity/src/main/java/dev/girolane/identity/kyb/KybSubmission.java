package dev.girolane.identity.kyb;

import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An account's latest submission, and what was decided. The operator may also decide with none. */
@Entity
public class KybSubmission {
    @Id
    private String accountId;

    private @Nullable String details;
    private @Nullable Instant submittedAt;
    private @Nullable Instant decidedAt;
    private @Nullable String reason;

    @Schema(name = "Kyb")
    public record View(
            AccountId accountId,
            KybStatus status,
            @Nullable KybDetails details,
            @Nullable Instant submittedAt,
            @Nullable Instant decidedAt,

            @Schema(description = "Why it was rejected.") @Nullable
            String reason) {}

    protected KybSubmission() {}

    KybSubmission(AccountId account) {
        this.accountId = account.value();
    }

    boolean awaitsDecision() {
        return submittedAt != null && decidedAt == null;
    }

    void submit(KybDetails given, Instant now) {
        details = Json.write(given);
        submittedAt = now;
        decidedAt = null;
        reason = null;
    }

    void decide(@Nullable String why, Instant now) {
        decidedAt = now;
        reason = why;
    }

    View view(KybStatus status) {
        return new View(
                new AccountId(accountId),
                status,
                details == null ? null : Json.read(details, KybDetails.class),
                submittedAt,
                decidedAt,
                reason);
    }
}
