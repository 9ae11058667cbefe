package dev.girolane.identity.apikey;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.identity.access.MadeCredential;
import dev.girolane.identity.access.Scopes;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.Digests;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
public class ApiKey extends MadeCredential {
    @Id
    private String id;

    private String accountId;

    @Enumerated(EnumType.STRING)
    private Mode mode;

    @SuppressWarnings("UnusedVariable") // Only queries read it.
    private String secretHash;

    private String lastFour;
    private @Nullable String name;
    private String scopes;
    private Instant createdAt;
    private @Nullable Instant expiresAt;
    private @Nullable Instant lastUsedAt;
    private @Nullable Instant revokedAt;

    protected ApiKey() {}

    ApiKey(AccountId account, NewApiKey request, List<String> scopes, String secret, Instant now) {
        this.id = ApiKeyId.next(now).value();
        this.accountId = account.value();
        this.mode = request.mode();
        this.secretHash = Digests.sha256(secret);
        this.lastFour = secret.substring(secret.length() - 4);
        this.name = request.name();
        this.scopes = Scopes.join(scopes);
        this.createdAt = now;
        this.expiresAt = request.expiresAt();
    }

    boolean isInForce(Instant now) {
        return revokedAt == null && (expiresAt == null || expiresAt.isAfter(now));
    }

    void revoke(Instant now) {
        revokedAt = requireNonNullElse(revokedAt, now);
    }

    void expireBy(Instant latest) {
        expiresAt = expiresAt == null || expiresAt.isAfter(latest) ? latest : expiresAt;
    }

    public ApiKeyView view() {
        return view(null);
    }

    ApiKeyView view(@Nullable String secret) {
        return ApiKeyViewBuilder.apiKeyView()
                .id(new ApiKeyId(id))
                .accountId(new AccountId(accountId))
                .mode(mode)
                .scopes(Scopes.split(scopes))
                .lastFour(lastFour)
                .createdAt(createdAt)
                .restricted(outranksItsMaker(Scopes.split(scopes)))
                .name(name)
                .secret(secret)
                .expiresAt(expiresAt)
                .lastUsedAt(lastUsedAt)
                .revokedAt(revokedAt)
                .createdBy(maker())
                .build();
    }
}
