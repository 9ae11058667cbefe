package dev.girolane.runtime;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A request with a good credential that was answered with an error. Neither its body nor its query is kept. */
@Schema(name = "RequestLog")
public record FailedRequest(
        @Schema(description = "The answer's Request-Id.") String id,
        AccountId accountId,
        Mode mode,

        @Schema(description = "The id of the key or the OAuth client.")
        String credential,

        String method,
        String path,
        int status,

        @Schema(description = "The error's code, if the answer had one.") @Nullable
        String error,

        Instant createdAt) {
    public static final String PATH = "/internal/request-logs";

    /** What a gateway sends to {@code identity}. Sending one twice does no harm. */
    public record Batch(List<FailedRequest> requests) {}
}
