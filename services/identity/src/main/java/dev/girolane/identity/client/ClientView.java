package dev.girolane.identity.client;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.identity.access.Maker;
import dev.girolane.identity.access.Scopes;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

@Schema(name = "OAuthClient")
@Builder(style = BuilderStyle.STAGED)
public record ClientView(
        String id,
        @Schema(description = "The same as `id`.") String clientId,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Schema(description = "Only in the answer that makes it.") @Nullable
        String clientSecret,

        AccountId accountId,
        Mode mode,
        String name,
        Type type,
        List<String> scopes,
        List<String> redirectUris,
        Instant createdAt,
        @Nullable Instant revokedAt,

        @Schema(description = "Whoever last got its secret, or set a public client's redirect URIs.") @Nullable
        Maker createdBy,

        @Schema(
                description =
                        "Its maker has been removed or demoted, so it cannot change users, keys, clients or payout accounts.")
        boolean restricted) {

    /** A public client has no secret, and must use PKCE. */
    @Schema(name = "OAuthClientType")
    public enum Type {
        CONFIDENTIAL,
        PUBLIC
    }

    /** Whether it may ask for the scope. */
    public boolean allows(String scope) {
        return Scopes.FREE.contains(scope) || (Scopes.exists(scope) && Caller.covers(scopes, scope));
    }

    public Caller.Provenance provenance() {
        return Maker.provenance(createdBy, null, restricted);
    }

    @Override
    public String toString() {
        return "ClientView[" + id + "]";
    }
}
