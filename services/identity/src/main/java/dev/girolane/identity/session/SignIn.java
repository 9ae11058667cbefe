package dev.girolane.identity.session;

import dev.girolane.model.id.AccountId;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One user's sign-in to one client. */
public record SignIn(
        String id,
        String clientId,
        String userId,
        AccountId accountId,
        List<String> scopes,
        String redirectUri,
        @Nullable String codeChallenge,
        @Nullable String nonce,
        Instant createdAt) {}
