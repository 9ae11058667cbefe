package dev.girolane.identity.apikey;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.runtime.Digests;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
public class ApiKey {
    @Id
    private String id;

    private String accountId;

    @Enumerated(EnumType.STRING)
    private Mode mode;

    @SuppressWarnings("UnusedVariable") // Only queries read it.
    private String secretHash;

    private String lastFour;
    private Instant createdAt;
    private @Nullable Instant revokedAt;

    protected ApiKey() {}

    ApiKey(AccountId account, Mode mode, String secret, Instant now) {
        this.id = ApiKeyId.next(now).value();
        this.accountId = account.value();
        this.mode = mode;
        this.secretHash = Digests.sha256(secret);
        this.lastFour = secret.substring(secret.length() - 4);
        this.createdAt = now;
    }

    public ApiKeyId id() {
        return new ApiKeyId(id);
    }

    public AccountId accountId() {
        return new AccountId(accountId);
    }

    public Mode mode() {
        return mode;
    }

    void revoke(Instant now) {
        revokedAt = requireNonNullElse(revokedAt, now);
    }

    ApiKeyView view(@Nullable String secret) {
        return new ApiKeyView(id(), accountId(), mode, secret, lastFour, createdAt, revokedAt);
    }
}
