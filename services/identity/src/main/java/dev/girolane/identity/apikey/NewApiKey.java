package dev.girolane.identity.apikey;

import dev.girolane.model.Mode;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record NewApiKey(
        @NotNull Mode mode,
        @Nullable @Size(max = 140) String name,

        @Schema(description = "By default, those of the credential that makes the key.")
        @Nullable
        @Size(min = 1, max = 50)
        List<@NotNull String> scopes,

        @Schema(description = "By default, and at the latest, when the key that makes it expires.") @Nullable
        Instant expiresAt)
        implements RequestBody {}
