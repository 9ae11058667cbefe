package dev.girolane.runtime;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An error as RFC 9457 shapes it. */
@Schema(name = "Problem")
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record ProblemBody(
        String title,
        int status,

        @Schema(description = "Stable; a program may act on it.")
        String code,

        @Schema(description = "What to do about it.") String detail,
        @Nullable String requestId,
        List<FieldError> errors) {
    public static final String CONTENT_TYPE = "application/problem+json";

    /** A field and what is wrong with it. Nested fields read {@code items[0].name}. */
    public record FieldError(String field, String message) {}

    public static ProblemBody of(
            int status, String code, String detail, @Nullable String requestId, List<FieldError> errors) {
        return new ProblemBody(
                HttpResponseStatus.valueOf(status).reasonPhrase(), status, code, detail, requestId, errors);
    }
}
