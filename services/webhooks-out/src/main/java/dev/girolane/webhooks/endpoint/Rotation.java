package dev.girolane.webhooks.endpoint;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import dev.girolane.model.json.Json;
import dev.girolane.web.problem.Problem;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The body of a rotation, which may be left out. */
@Schema(name = "SecretRotation")
public record Rotation(@Nullable Integer overlapSeconds) {
    /** A body that was ignored would leave a leaked secret signing, so one that is not understood is refused. */
    static @Nullable String overlapIn(@Nullable String body) {
        try {
            Rotation rotation = body == null || body.isBlank()
                    ? null
                    : Json.MAPPER
                            .readerFor(Rotation.class)
                            .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                            .readValue(body);
            return rotation == null ? null : Objects.toString(rotation.overlapSeconds(), null);
        } catch (JsonProcessingException unreadable) {
            throw Problem.invalid("body", "must be empty, or a JSON object with only a whole overlap_seconds");
        }
    }
}
