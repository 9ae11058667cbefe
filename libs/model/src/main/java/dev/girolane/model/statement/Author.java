package dev.girolane.model.statement;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Who made a correction or an import. */
public record Author(
        @Schema(description = "The id of the key or the OAuth client.")
        String credential,

        @Schema(description = "The person who was signed in, if one was.") @Nullable
        String userId,

        @Nullable String email) {
    @Override
    public String toString() {
        return "Author[" + credential + "]";
    }
}
