package dev.girolane.web.caller;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.girolane.database.Steps;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.Platform;
import io.smallrye.jwt.algorithm.SignatureAlgorithm;
import io.smallrye.jwt.auth.principal.DefaultJWTTokenParser;
import io.smallrye.jwt.auth.principal.JWTAuthContextInfo;
import io.smallrye.jwt.auth.principal.ParseException;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.PublicKey;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.MalformedClaimException;
import org.jose4j.lang.JoseException;
import org.jspecify.annotations.Nullable;

/** Verifies RS256 tokens. The gateway sends the same one for minutes, so the signature is checked once. */
@Singleton
final class TokenVerifier {
    private final VerificationKeys keys;
    private final String issuer;
    private final Cache<String, Verified> verified = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterWrite(Duration.ofMinutes(6))
            .executor(Runnable::run)
            .build();

    /** A token for the API has a caller; one for internal routes has scopes. */
    record Verified(@Nullable Caller caller, Set<String> internalScopes, long expiresAtMillis) {}

    TokenVerifier(VerificationKeys keys, Platform platform) {
        this.keys = keys;
        this.issuer = platform.publicUrl();
    }

    Uni<Optional<Verified>> verify(String token) {
        Verified seen = verified.getIfPresent(token);
        if (seen != null) {
            // The system's time, as the library uses: a token's life is not business time.
            return Steps.just(Optional.of(seen).filter(valid -> valid.expiresAtMillis() > System.currentTimeMillis()));
        }
        return keyIdOf(token)
                .map(keys::find)
                .orElseGet(() -> Steps.just(Optional.empty()))
                .map(key -> key.flatMap(found -> parse(token, found)))
                .invoke(result -> result.ifPresent(valid -> verified.put(token, valid)));
    }

    private static Optional<String> keyIdOf(String token) {
        try {
            JsonWebSignature signature = new JsonWebSignature();
            signature.setCompactSerialization(token);
            return Optional.ofNullable(signature.getKeyIdHeaderValue());
        } catch (JoseException | RuntimeException malformed) {
            return Optional.empty();
        }
    }

    private Optional<Verified> parse(String token, PublicKey key) {
        JWTAuthContextInfo rules = new JWTAuthContextInfo(key, issuer);
        rules.setSignatureAlgorithm(Set.of(SignatureAlgorithm.RS256));
        rules.setExpectedAudience(Set.of(Tokens.API_AUDIENCE, Tokens.INTERNAL_AUDIENCE));
        rules.setClockSkew(5);
        try {
            JwtClaims claims = new DefaultJWTTokenParser().parse(token, rules).getJwtClaims();
            long expiresAt = claims.getExpirationTime().getValueInMillis();
            return Optional.of(
                    claims.getAudience().contains(Tokens.INTERNAL_AUDIENCE)
                            ? new Verified(
                                    null,
                                    Set.of(claims.getClaimValueAsString(Tokens.SCOPE_CLAIM)
                                            .split(" ")),
                                    expiresAt)
                            : new Verified(
                                    Json.MAPPER.convertValue(claims.getClaimValue(Tokens.CALLER_CLAIM), Caller.class),
                                    Set.of(),
                                    expiresAt));
        } catch (ParseException | MalformedClaimException refused) {
            return Optional.empty();
        }
    }
}
