package dev.girolane.webhooks.endpoint;

import dev.girolane.web.input.OptionalBody;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The body of a rotation, which may be left out. */
@Schema(name = "SecretRotation")
public record Rotation(@Nullable Integer overlapSeconds) {
    static Optional<String> overlapIn(@Nullable String body) {
        return OptionalBody.read(body, Rotation.class, "a whole overlap_seconds")
                .map(Rotation::overlapSeconds)
                .map(String::valueOf);
    }
}
