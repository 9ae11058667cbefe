package dev.girolane.web.caller;

import java.time.Instant;

/** What `identity`, which signs tokens, and the services, which verify them, agree on. */
public final class Tokens {
    public static final String JWKS_PATH = "/.well-known/jwks.json";
    public static final String SERVICE_TOKEN_PATH = "/internal/service-tokens";
    public static final String API_AUDIENCE = "girolane-api";
    public static final String INTERNAL_AUDIENCE = "girolane-internal";
    /** Holds a {@link Caller}, in tokens for the API. */
    public static final String CALLER_CLAIM = "caller";
    /** Holds scopes with spaces between them, in tokens for internal routes. */
    public static final String SCOPE_CLAIM = "scope";

    private Tokens() {}

    public record Issued(String token, Instant expiresAt) {
        @Override
        public String toString() {
            return "Issued[until " + expiresAt + "]";
        }
    }
}
