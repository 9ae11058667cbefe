package dev.girolane.webhooks.endpoint;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

@Schema(name = "WebhookEndpoint")
@Builder(style = BuilderStyle.STAGED)
public record EndpointView(
        EndpointId id,

        @Schema(description = "Null for an endpoint that only holds the secret that signs callbacks.") @Nullable
        String url,

        List<String> events,
        String format,
        EndpointStatus status,
        boolean includeMerchants,
        boolean encrypted,
        boolean sandbox,

        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Schema(description = "Only in the answer that creates or rotates it.")
        @Nullable
        String secret,

        @Nullable Instant previousSecretExpiresAt,

        @Schema(description = "The first failed attempt since the last acknowledged one.") @Nullable
        Instant failingSince,

        Instant createdAt) {
    @Override
    public String toString() {
        return "EndpointView[" + id + "]";
    }
}
