package dev.girolane.identity.user;

import dev.girolane.model.account.Role;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** A field that is left out stays as it is. */
public record UserChange(
        @Nullable Role role, @Nullable @Size(max = 140) String name) implements RequestBody {}
