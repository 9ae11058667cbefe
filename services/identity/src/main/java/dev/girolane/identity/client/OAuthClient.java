package dev.girolane.identity.client;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.identity.access.MadeCredential;
import dev.girolane.identity.access.Scopes;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Digests;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "oauth_client")
public class OAuthClient extends MadeCredential {
    @Id
    private String id;

    private String accountId;

    @Enumerated(EnumType.STRING)
    private Mode mode;

    private String name;
    private @Nullable String secretHash;
    private String scopes;
    /** The URIs are stored with spaces between them, which no URI contains. */
    private String redirectUris;

    private Instant createdAt;
    private @Nullable Instant revokedAt;

    protected OAuthClient() {}

    OAuthClient(AccountId account, Mode mode, String name, List<String> scopes, Instant now) {
        this.id = Ids.next("client", now);
        this.accountId = account.value();
        this.mode = mode;
        this.name = name.strip();
        this.scopes = Scopes.join(scopes);
        this.redirectUris = "";
        this.createdAt = now;
    }

    /** Answers the secret, which is not kept. */
    String renewSecret() {
        String secret = (mode == Mode.LIVE ? "cs_live_" : "cs_test_") + Ids.secret();
        secretHash = Digests.sha256(secret);
        return secret;
    }

    void change(@Nullable String newName, @Nullable List<String> newScopes, @Nullable List<String> newRedirectUris) {
        name = requireNonNullElse(newName, name).strip();
        scopes = newScopes == null ? scopes : Scopes.join(newScopes);
        redirectUris = newRedirectUris == null ? redirectUris : String.join(" ", newRedirectUris);
    }

    void revoke(Instant now) {
        revokedAt = requireNonNullElse(revokedAt, now);
    }

    ClientView view() {
        return view(null);
    }

    ClientView view(@Nullable String secret) {
        return ClientViewBuilder.clientView()
                .id(id)
                .clientId(id)
                .accountId(new AccountId(accountId))
                .mode(mode)
                .name(name)
                .type(secretHash == null ? ClientView.Type.PUBLIC : ClientView.Type.CONFIDENTIAL)
                .scopes(Scopes.split(scopes))
                .redirectUris(redirectUris.isEmpty() ? List.of() : List.of(redirectUris.split(" ")))
                .createdAt(createdAt)
                .restricted(outranksItsMaker(Scopes.split(scopes)))
                .clientSecret(secret)
                .revokedAt(revokedAt)
                .createdBy(maker())
                .build();
    }
}
