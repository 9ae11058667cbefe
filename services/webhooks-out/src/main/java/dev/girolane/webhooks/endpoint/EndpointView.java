package dev.girolane.webhooks.endpoint;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "WebhookEndpoint")
public record EndpointView(
        EndpointId id,
        String url,
        List<String> events,
        String format,
        boolean sandbox,

        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Schema(description = "Only in the answer that creates the endpoint.")
        @Nullable
        String secret,

        Instant createdAt) {
    @Override
    public String toString() {
        return "EndpointView[" + id + "]";
    }
}
