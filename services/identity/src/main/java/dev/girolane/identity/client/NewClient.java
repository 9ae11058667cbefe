package dev.girolane.identity.client;

import dev.girolane.model.Mode;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "NewOAuthClient")
public record NewClient(
        @NotBlank @Size(max = 140) String name,

        @Schema(description = "By default, the caller's.") @Nullable
        Mode mode,

        @Schema(description = "By default, confidential.") ClientView.@Nullable Type type,

        @Schema(description = "The most that its tokens can have. By default, the caller's.")
        @Nullable
        @Size(min = 1, max = 50)
        List<@NotNull String> scopes,

        @Nullable @Size(max = 20) List<@NotNull @Size(max = 2048) String> redirectUris)
        implements RequestBody {}
