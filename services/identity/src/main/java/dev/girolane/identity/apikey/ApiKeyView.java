package dev.girolane.identity.apikey;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.identity.access.Maker;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

@Schema(name = "ApiKey")
@Builder(style = BuilderStyle.STAGED)
public record ApiKeyView(
        ApiKeyId id,
        AccountId accountId,
        Mode mode,
        @Nullable String name,
        List<String> scopes,

        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Schema(description = "Only in the answer that creates the key.")
        @Nullable
        String secret,

        String lastFour,
        Instant createdAt,
        @Nullable Instant expiresAt,

        @Schema(description = "Up to a minute behind.") @Nullable
        Instant lastUsedAt,

        @Nullable Instant revokedAt,

        @Schema(description = "The installer's keys have none.") @Nullable
        Maker createdBy,

        @Schema(
                description =
                        "Its maker has been removed or demoted, so it cannot change users, keys, clients or payout accounts.")
        boolean restricted) {
    public Caller.Provenance provenance() {
        return Maker.provenance(createdBy, expiresAt, restricted);
    }

    @Override
    public String toString() {
        return "ApiKeyView[" + id + "]";
    }
}
