package dev.girolane.identity.client;

import dev.girolane.web.input.RequestBody;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A field that is left out stays as it is. */
@Schema(name = "OAuthClientChange")
public record ClientChange(
        @Nullable @Size(min = 1, max = 140) @Pattern(regexp = "(?s).*\\S.*", message = "must not be blank")
        String name,

        @Nullable @Size(min = 1, max = 50) List<@NotNull String> scopes,
        @Nullable @Size(max = 20) List<@NotNull @Size(max = 2048) String> redirectUris)
        implements RequestBody {}
