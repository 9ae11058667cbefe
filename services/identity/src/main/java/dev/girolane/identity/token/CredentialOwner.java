package dev.girolane.identity.token;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whose a key or an access token is, and what it may do.
 *
 * @param registrar the account that the key or the client belongs to, which for a user's token may be the operator
 */
record CredentialOwner(
        String credential,
        Mode mode,
        List<String> scopes,
        AccountId account,
        AccountId registrar,
        Caller.@Nullable Person user,
        @Nullable Instant expiresAt,
        Caller.Provenance provenance) {}
