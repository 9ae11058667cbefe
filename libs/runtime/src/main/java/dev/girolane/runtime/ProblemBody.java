package dev.girolane.runtime;

import static java.util.Objects.requireNonNullElse;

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
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record FieldError(
            String field,
            String message,

            @Schema(description = "For a program that words the error itself.")
            Fault code,

            @Schema(description = "The least value or length that is allowed, where that is what is wrong.") @Nullable
            Long min,

            @Schema(description = "The greatest value or length that is allowed, where that is what is wrong.")
            @Nullable
            Long max) {
        public FieldError {
            // The previous version sends no code.
            code = requireNonNullElse(code, Fault.INVALID);
        }

        public FieldError(String field, String message) {
            this(field, message, Fault.INVALID, null, null);
        }
    }

    @Schema(name = "FieldFault")
    public enum Fault {
        REQUIRED,
        TOO_SMALL,
        TOO_LARGE,
        WRONG_LENGTH,
        NOT_AN_EMAIL,
        NOT_A_URL,
        INVALID
    }

    public static ProblemBody of(
            int status, String code, String detail, @Nullable String requestId, List<FieldError> errors) {
        return new ProblemBody(
                HttpResponseStatus.valueOf(status).reasonPhrase(), status, code, detail, requestId, errors);
    }
}
